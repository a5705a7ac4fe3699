import path from 'node:path';
import { RefusedResource, type ResourceResolver } from '../read/resources.js';
import type { HeldResources } from './pool.js';

/** A browser sends files without their folders, so an upload's may go by their last name, if one URI alone has it. */
export function heldResolver(resources: HeldResources = new Map(), isUpload = false): ResourceResolver {
  const takenBy = new Map<string, string>();
  return (given) => {
    const uri = isUpload ? path.posix.normalize(given.replaceAll('\\', '/')) : given;
    const name = isUpload && !resources.has(uri) ? path.posix.basename(uri) : uri;
    const found = resources.get(name);
    if (typeof found === 'string') throw new RefusedResource(found);
    if (found && (takenBy.get(name) ?? uri) !== uri)
      throw new RefusedResource('has the name of a file in another folder, and was not sent under its own path');
    if (found) takenBy.set(name, uri);
    return found;
  };
}
