import type { Model } from '@meshwright/core';
import { causeOf, type Illustrator } from '@meshwright/core/internal';
import type { Figure, Figures } from './figures.js';
import { piecesOf } from './pieces.js';
import { Studio } from './studio.js';

/** A model that cannot be drawn still gets its bytes listed. */
const illustrate: Illustrator = async (model, outputs): Promise<Figures> => {
  const first = model.reference ?? model;
  const later = model.reference ? [async () => model] : outputs;
  const figureOf = (own: Model): Figure => ({ name: own.name, pieces: piecesOf(own) });
  const figures = [figureOf(first)];
  let problem: string | undefined;
  const noting = (error: unknown): undefined => {
    problem = causeOf(error);
  };
  const studio = await Studio.of(first).catch(noting);
  Object.assign(figures[0], await studio?.portrait());
  for (const open of later) {
    const other = await open();
    figures.push({ ...figureOf(other), ...(await studio?.compare(other).catch(noting)) });
  }
  return { figures, thumbnail: await studio?.thumbnail(), worst: await studio?.worstView().catch(noting), problem };
};

export default illustrate;
