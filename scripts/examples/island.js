import { createBuilder, turn } from './builder.js';
import { combined, faceted, lathe, moved, pointsOf, randomFrom, sphere, spline } from './shapes.js';

const heightAt = (x, z) =>
  2.4 * Math.exp(-((Math.hypot(x, z) / 7.2) ** 4)) + 0.25 * Math.sin(x * 0.9) * Math.cos(z * 0.7) - 0.5;

function ground() {
  const shape = lathe(64, 28, (v, u) => {
    const radius = 10.5 * (1 - v);
    return [radius, heightAt(radius * Math.sin(2 * Math.PI * u), radius * Math.cos(2 * Math.PI * u))];
  });
  const colorAt = ([, y]) =>
    spline([
      [0.75, 0.62, 0.35],
      [0.7, 0.6, 0.3],
      [0.2, 0.42, 0.09],
      [0.16, 0.38, 0.08],
      [0.24, 0.45, 0.1],
    ])(Math.max(0, Math.min(1, y / 1.8)));
  return { ...shape, COLOR_0: pointsOf(shape).flatMap(colorAt) };
}

export function island() {
  const { document, material, mesh, node } = createBuilder('Island');
  const random = randomFrom(7);
  const [plaster, red, wood] = [
    material('Plaster', [0.85, 0.82, 0.74]),
    material('Red', [0.62, 0.08, 0.05]),
    material('Wood', [0.2, 0.1, 0.04]),
  ];
  const band = (from, to) => lathe(28, 3, (v) => [0.95 - 0.07 * (from + (to - from) * v), from + (to - from) * v]);
  const roof = (radius, base, height) =>
    lathe(20, 8, (v) => [radius * spline([[0], [1], [0.5], [0]])(v)[0], base + height * Math.max(0, 1.5 * v - 0.5)]);

  node('Ground').setMesh(mesh('Ground', [ground(), material('Ground', [1, 1, 1], 1)]));
  node('Sea').setMesh(
    mesh('Sea', [
      lathe(64, 3, (v) => [12 * Math.min(1, 3 - 3 * v), v > 0.2 ? 0.1 : -0.8]),
      material('Sea', [0.04, 0.3, 0.5], 0.3),
    ]),
  );
  const lamp = [
    moved(sphere(20, 10, 0.5), [0, 5.3, 0]),
    material('Lamp', [1, 0.8, 0.3]).setEmissiveFactor([0.9, 0.6, 0.15]),
  ];
  const tower = mesh(
    'Lighthouse',
    [combined([band(0, 1.25), band(2.5, 3.75)]), plaster],
    [combined([band(1.25, 2.5), band(3.75, 5), roof(0.8, 5.65, 0.8)]), red],
    lamp,
  );
  node('Lighthouse').setMesh(tower).setTranslation([0, 1.7, 0]);

  const crown = combined([0, 1, 2].map((tier) => roof(0.75 - 0.17 * tier, 0.5 + 0.5 * tier, 0.95)));
  const scattered = [
    [mesh('Hut', [lathe(20, 2, (v) => [0.7, v - 0.2]), plaster], [roof(0.95, 0.75, 0.8), red]), 5, 3],
    [
      mesh('Pine', [lathe(10, 1, (v) => [0.11, v - 0.3]), wood], [crown, material('Needles', [0.04, 0.22, 0.08])]),
      16,
      5.6,
    ],
    [
      mesh('Rock', [
        faceted(
          lathe(9, 6, (v, u) => [
            0.5 * Math.sin(Math.PI * v) * (1 + 0.25 * Math.sin(6 * Math.PI * u + 5 * v)),
            -0.4 * Math.cos(Math.PI * v),
          ]),
        ),
        material('Stone', [0.3, 0.3, 0.32]),
      ]),
      14,
      8.2,
    ],
  ];
  for (const [model, count, distance] of scattered) {
    const group = node(`${model.getName()}s`);
    for (let index = 0; index < count; index++) {
      const [angle, radius, scale] = [
        (2 * Math.PI * (index + 0.5 * random())) / count,
        distance * (0.9 + 0.2 * random()),
        0.75 + 0.5 * random(),
      ];
      const [x, z] = [radius * Math.sin(angle), radius * Math.cos(angle)];
      node(`${model.getName()}_${index + 1}`, group)
        .setMesh(model)
        .setTranslation([x, heightAt(x, z), z])
        .setRotation(turn([0, 1, 0], 6 * random()))
        .setScale([scale, scale, scale]);
    }
  }
  return document;
}
