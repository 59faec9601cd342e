<!-- A chart against the base c. -->
<script lang="ts">
  import { chartAgainstBase } from '../../common/figures/charts/bases';
  import type { BaseChart } from '../../common/theory/charts';
  import Chart from '../charts/Chart.svelte';

  let { chart, help }: { chart: BaseChart; help: string } = $props();
</script>

<Chart data={chartAgainstBase(chart)} {help} />
