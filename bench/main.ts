// `npm run bench` runs every benchmark. Name some to run only those: `npm run bench -- proofs`.
import os from 'node:os';
import { benchCollection, benchNearest } from './collection';
import { benchHeatMap } from './heat-map';
import { benchIterations } from './iterations';
import { benchLarge } from './large';
import { benchProofs } from './proofs';
import { benchReading } from './reading';
import { benchSlices } from './slices';

const BENCHMARKS: Record<string, () => Promise<void>> = {
  iterations: benchIterations,
  proofs: benchProofs,
  large: benchLarge,
  reading: benchReading,
  collection: benchCollection,
  nearest: benchNearest,
  'heat-map': benchHeatMap,
  slices: benchSlices,
};

async function bench(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in BENCHMARKS));
  if (unknown) {
    throw new Error(
      `There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`,
    );
  }
  console.log(
    `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.version}`,
  );
  for (const name of names) await BENCHMARKS[name]();
}

const named = process.argv.slice(2);
bench(named.length > 0 ? named : Object.keys(BENCHMARKS)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
