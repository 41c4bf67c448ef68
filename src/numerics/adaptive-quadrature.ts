/** The 15-point Kronrod rule and the 7-point Gauss rule inside it, on [−1, 1], from the centre outward. */
const NODES = [0, 0.20778495500789848, 0.4058451513773972, 0.5860872354676911, 0.7415311855993945, 0.8648644233597691,
  0.9491079123427585, 0.9914553711208126];
const KRONROD = [0.20948214108472782, 0.20443294007529889, 0.19035057806478542, 0.1690047266392679,
  0.14065325971552592, 0.10479001032225019, 0.06309209262997856, 0.022935322010529224];
const GAUSS = [0.4179591836734694, 0, 0.3818300505051189, 0, 0.27970539148927664, 0, 0.1294849661688697, 0];

const MOST_SPLITS = 400;

/** ∫ f over [0, 1], from equal `panels`, each halved until its two rules agree to `tolerance`. The work is bounded. */
export function integrateAdaptively(f: (x: number) => number, panels: number, tolerance: number): number {
  const centres: number[] = [];
  const radii: number[] = [];
  for (let i = 0; i < panels; i++) {
    centres.push((i + 0.5) / panels);
    radii.push(0.5 / panels);
  }
  let total = 0;
  for (let i = 0; i < centres.length; i++) {
    const centre = centres[i];
    const radius = radii[i];
    let fine = 0;
    let coarse = 0;
    for (let k = 0; k < NODES.length; k++) {
      const pair = k === 0 ? f(centre) : f(centre - radius * NODES[k]) + f(centre + radius * NODES[k]);
      fine += KRONROD[k] * pair;
      coarse += GAUSS[k] * pair;
    }
    if (radius * Math.abs(fine - coarse) > tolerance && centres.length < panels + 2 * MOST_SPLITS) {
      centres.push(centre - radius / 2, centre + radius / 2);
      radii.push(radius / 2, radius / 2);
    } else total += radius * fine;
  }
  return total;
}
