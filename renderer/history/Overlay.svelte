<!-- The bounds of several runs on one chart. -->
<script lang="ts">
  import type { RunEntry } from '../../common/ipc/runs';
  import type { Improvement } from '../../common/result';
  import { request } from '../bridge';
  import { boundsPlot, type Course } from '../charts/bounds-plot';
  import Chart from '../charts/Chart.svelte';
  import { attempt } from '../state/notices.svelte';
  import { palette } from '../state/palette.svelte';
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

  function courseOf(entry: RunEntry, at: number): Course {
    const { id, reached } = entry;
    const { series } = palette();
    const colour = series[at % series.length];
    const { history, seconds } = runs.live(id)?.progress ?? {
      history: saved[id] ?? [],
      seconds: reached?.seconds ?? 0,
    };
    return {
      title: nameOf(entry),
      history,
      seconds,
      colours: { upper: colour, lower: colour, gap: colour },
    };
  }
</script>

<div class="card">
  <Chart
    title="Runs compared"
    help="Each run's distance lies between its two lines."
    description="The bounds over time of {entries.map(nameOf).join('; ')}"
    plot={boundsPlot(entries.map(courseOf))}
    height={280}
  />
</div>
