import { createBuilder, turn } from './builder.js';
import { combined, lathe, moved, pointsOf, sphere, subtract, surface } from './shapes.js';

/** Name, parent, place at rest, and the angle about X at a phase of the stride. */
const JOINTS = [
  ['Hips', null, [0, 0.62, 0], () => 0],
  ['Chest', 'Hips', [0, 0.85, 0], (phase) => 0.08 + 0.05 * Math.sin(2 * phase)],
  ['Head', 'Chest', [0, 1.15, 0], (phase) => -0.07 * Math.sin(2 * phase)],
  ...[
    ['Left', 1],
    ['Right', -1],
  ].flatMap(([name, side]) => [
    [`${name}Leg`, 'Hips', [0.11 * side, 0.6, 0], (phase) => 0.6 * side * Math.sin(phase)],
    [`${name}Knee`, `${name}Leg`, [0.11 * side, 0.33, 0], (phase) => 0.5 - 0.5 * side * Math.cos(phase)],
    [`${name}Arm`, 'Chest', [0.28 * side, 1.02, 0], (phase) => -0.6 * side * Math.sin(phase)],
    [`${name}Elbow`, `${name}Arm`, [0.28 * side, 0.8, 0], (phase) => -0.6 - 0.3 * side * Math.sin(phase)],
  ]),
];

const indexOf = (name) => JOINTS.findIndex(([own]) => own === name);

/** Follows `upper` above the height of the bend, `lower` below it, and blends across it. */
function bound(shape, upper, lower = upper, bend = 0) {
  const shares = pointsOf(shape).map(([, y]) =>
    upper === lower ? 1 : Math.round(Math.max(0, Math.min(1, (y - bend) / 0.16 + 0.5)) * 64) / 64,
  );
  return {
    ...shape,
    JOINTS_0: shares.flatMap((share) => [share > 0 ? indexOf(upper) : 0, share < 1 ? indexOf(lower) : 0, 0, 0]),
    WEIGHTS_0: shares.flatMap((share) => [share, 1 - share, 0, 0]),
  };
}

const capsule = (radius, bottom, top, x, columns = 16) =>
  moved(
    lathe(columns, 22, (v) => [
      radius * Math.max(0, Math.sin(Math.PI * v)) ** 0.6,
      bottom + ((top - bottom) * (1 - Math.cos(Math.PI * v))) / 2,
    ]),
    [x, 0, 0],
  );

/** An oval that bulges from the helmet, with its rim sunk in. */
const visor = surface(32, 10, (u, v) => {
  const [across, up] = [0.85 * (1 - v) * Math.cos(2 * Math.PI * u), 0.52 * (1 - v) * Math.sin(2 * Math.PI * u)];
  const radius = v < 0.05 ? 0.225 : 0.255;
  return [
    radius * Math.sin(across) * Math.cos(up),
    1.33 + radius * Math.sin(up),
    radius * Math.cos(across) * Math.cos(up),
  ];
});

export function walker() {
  const { document, accessor, material, mesh, node } = createBuilder('Walker');
  const ball = (radius, place, joint, detail = 8) => bound(moved(sphere(2 * detail, detail, radius), place), joint);
  const both = (make) => [make('Left', 1), make('Right', -1)].flat();
  const suit = [
    bound(capsule(0.235, 0.5, 1.15, 0, 28), 'Chest', 'Hips', 0.78),
    ...both((name, side) => [
      bound(capsule(0.09, 0.06, 0.68, 0.11 * side), `${name}Leg`, `${name}Knee`, 0.33),
      bound(capsule(0.07, 0.58, 1.08, 0.28 * side), `${name}Arm`, `${name}Elbow`, 0.8),
    ]),
  ];
  const white = [
    ball(0.24, [0, 1.33, 0], 'Head', 16),
    ...both((name, side) => [
      ball(0.08, [0.28 * side, 0.57, 0], `${name}Elbow`),
      ball(0.1, [0.11 * side, 0.1, 0.04], `${name}Knee`),
    ]),
  ];
  const figure = mesh(
    'Walker',
    [combined(suit), material('Suit', [0.9, 0.25, 0.04], 0.7)],
    [combined(white), material('Shell', [0.85, 0.86, 0.88], 0.4)],
    [bound(visor, 'Head'), material('Visor', [0.02, 0.07, 0.16], 0.15)],
  );

  const skin = document.createSkin('Walker');
  const clip = document.createAnimation('Walk');
  const phases = Array.from({ length: 17 }, (_, key) => key / 16);
  const times = accessor(Float32Array.from(phases), 1);
  for (const [name, parent, place, angleAt] of JOINTS) {
    const joint = node(name, skin.listJoints()[indexOf(parent)]).setTranslation(
      subtract(place, JOINTS[indexOf(parent)]?.[2] ?? [0, 0, 0]),
    );
    const keys = accessor(
      Float32Array.from(phases.flatMap((phase) => turn([1, 0, 0], angleAt(2 * Math.PI * phase)))),
      4,
    );
    const sampler = document.createAnimationSampler().setInput(times).setOutput(keys);
    clip
      .addSampler(sampler)
      .addChannel(document.createAnimationChannel().setSampler(sampler).setTargetNode(joint).setTargetPath('rotation'));
    skin.addJoint(joint);
  }
  skin.setInverseBindMatrices(
    accessor(
      Float32Array.from(JOINTS.flatMap(([, , [x, y, z]]) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, -z, 1])),
      16,
    ),
  );
  node('Walker').setMesh(figure).setSkin(skin);
  return document;
}
