<!-- The bounds of several runs on one chart. -->
<script lang="ts">
  import { boundsChart, type Course } from '../../common/figures/charts/bounds';
  import type { RunEntry } from '../../common/ipc/runs';
  import type { Improvement } from '../../common/result';
  import { request } from '../bridge';
  import Chart from '../charts/Chart.svelte';
  import { attempt } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';

  let { entries }: { entries: RunEntry[] } = $props();

  let saved: Record<string, Improvement[] | undefined> = $state.raw({});
  $effect(() => {
    for (const { id } of entries) {
      void attempt(request('runs:steps', id)).then((steps) => (saved = { ...saved, [id]: steps }));
    }
  });

  const nameOf = ({ title, distinction }: RunEntry): string =>
    distinction ? `${title} (${distinction})` : title;

  function courseOf(entry: RunEntry): Course {
    const { id, reached } = entry;
    const { history, seconds } = runs.live(id)?.progress ?? {
      history: saved[id] ?? [],
      seconds: reached?.seconds ?? 0,
    };
    return { title: nameOf(entry), history, seconds };
  }
</script>

<div class="card">
  <Chart
    help="Each run's distance lies between its two lines."
    description="The bounds over time of {entries.map(nameOf).join('; ')}"
    data={boundsChart('Runs compared', entries.map(courseOf), "each run's units")}
    height={280}
  />
</div>
