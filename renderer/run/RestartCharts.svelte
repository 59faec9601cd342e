<script lang="ts">
  import { untrack } from 'svelte';
  import { descentChart, restartChart } from '../../common/figures/charts/restarts';
  import type { RestartRecord } from '../../common/progress';
  import Chart from '../charts/Chart.svelte';

  let { restarts, unit }: { restarts: RestartRecord[]; unit: string } = $props();

  /** Restarts can come by the hundred each second, and nobody could read charts that kept up. */
  const REFRESH_MS = 1500;
  let shown = $state.raw(untrack(() => restarts));
  let isPointedAt = false;

  $effect(() => {
    const timer = setInterval(() => {
      if (!isPointedAt && restarts.at(-1)?.index !== shown.at(-1)?.index) shown = restarts;
    }, REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

<div
  class="pair"
  role="presentation"
  onpointerenter={() => (isPointedAt = true)}
  onpointerleave={() => (isPointedAt = false)}
>
  <div class="card">
    <Chart
      help="The objective (solid) and the Frank–Wolfe gap (dashed) of each descent."
      data={descentChart(shown)}
    />
  </div>
  <div class="card">
    <Chart
      help="What recent restarts found, before polishing. Lower is better."
      data={restartChart(shown, unit)}
    />
  </div>
</div>
