<!-- X and Y side by side, coloured by the mapping. -->
<script lang="ts">
  import { describeMostDifferent } from '../../common/findings-wording';
  import type { Subject } from '../../common/ipc/result';
  import { scaleOf, type MappingKind, type MappingStudy } from '../../common/mapping-study';
  import type { Side } from '../../common/overrides';
  import type { Result } from '../../common/result';
  import type { Picture } from '../../common/space';
  import { describeWorstPairs, formatCount, formatNumber, pointName } from '../../common/wording';
  import Choice from '../controls/Choice.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { savePicture } from '../picture-export';
  import type { Marks, NamedPoint } from '../space/marks';
  import SpaceView from '../space/SpaceView.svelte';
  import { coloursOf, type Colouring } from './colours';
  import Legend from './Legend.svelte';
  import MappingChoice from './MappingChoice.svelte';
  import { drawnPoint, OTHER_SIDE, partnersOf, wholePoint, type Focus } from './points';

  interface Props {
    subject: Subject;
    pictures: Record<Side, Picture>;
    result: Result;
    study: MappingStudy;
    chosen: MappingKind;
    colouring: Colouring;
    focus?: Focus;
    onpoint: (at?: Focus) => void;
  }
  let {
    subject,
    pictures,
    result,
    study,
    chosen,
    colouring = $bindable(),
    focus,
    onpoint,
  }: Props = $props();

  const HEIGHT = 330;
  const MOST_NAMED = 6;
  const COLOURINGS = [
    { value: 'match', label: 'Matches' },
    { value: 'rms', label: 'Difference' },
    { value: 'withinChain', label: 'Within chains' },
  ] as const;

  const colourings = $derived(COLOURINGS.slice(0, study.differences.x.withinChain ? 3 : 2));
  const score = $derived(colouring === 'withinChain' ? colouring : 'rms');
  const scale = $derived(scaleOf(study, score));
  const canvases: HTMLCanvasElement[] = $state([]);
  const colours = $derived(coloursOf(study, colouring));
  const { first, second, distanceX, distanceY } = $derived(result.worstPairs);

  function named(side: Side, point: number): NamedPoint {
    return { point, name: pointName(result[side], wholePoint(subject, side, point)) };
  }

  function litOn(side: Side, at: Focus): NamedPoint[] {
    return (side === at.side ? [at.point] : partnersOf(study, at)).map((point) =>
      named(side, point),
    );
  }

  function marksOn(side: Side): Marks {
    // The best mapping's pair is the one that the result names, whatever ties with it.
    const [a, b] = (
      study.kind === 'best'
        ? [first, second].map((slot) => drawnPoint(subject, side, slot[side]))
        : study.worst[side]
    ).map((point) => named(side, point));
    return {
      caption: `${side.toUpperCase()}   ${result[side].name}`,
      pair: scale.most > 0 && colouring === 'match' ? [a, b] : undefined,
      lit: focus && litOn(side, focus),
    };
  }

  function describeFocus(at: Focus): string {
    const other = OTHER_SIDE[at.side];
    if (at.standsFor !== undefined) {
      return (
        `${pointName(result[at.side], at.standsFor)} in ${at.side.toUpperCase()} is not in the sample. ` +
        `The picture marks ${named(at.side, at.point).name}, the nearest point that is.`
      );
    }
    const names = litOn(other, at).map(({ name }) => name);
    const own = `${named(at.side, at.point).name} in ${at.side.toUpperCase()}`;
    if (names.length === 0) return `${own} has no namesake in ${other.toUpperCase()}.`;
    const more =
      names.length > MOST_NAMED ? ` and ${formatCount(names.length - MOST_NAMED)} more` : '';
    return (
      `${own} is matched with ` +
      `${names.slice(0, MOST_NAMED).join(', ')}${more} in ${other.toUpperCase()}. ` +
      `Its distances${score === 'rms' ? '' : ' within its chain'} typically differ by ` +
      `${formatNumber(study.differences[at.side][score]![at.point], 3)}.`
    );
  }
</script>

<section class="card stack" aria-labelledby="mapping">
  <div class="row">
    <h2 id="mapping">The mapping</h2>
    <p class="hint grow ellipsis">Point to see partners. Drag to move, click and scroll to zoom.</p>
    <span class="hint">Colour by</span>
    <Choice label="Colour by" options={colourings} bind:value={colouring} />
    <IconButton
      icon="download"
      label="Save the mapping as PNG"
      onclick={() => savePicture('Mapping', ...canvases)}
    />
  </div>
  <MappingChoice {result} {chosen} />
  <div class="pictures">
    {#each ['x', 'y'] as const as side, at (side)}
      <SpaceView
        label="Mapping on {side.toUpperCase()}"
        picture={pictures[side]}
        height={HEIGHT}
        colours={colours[side]}
        marks={marksOn(side)}
        onpoint={(point) => onpoint(point === undefined ? undefined : { side, point })}
        bind:canvas={canvases[at]}
      />
    {/each}
    <Legend {colouring} {scale} height={HEIGHT} bind:canvas={canvases[2]} />
  </div>
  <p class="caption" data-testid="mapping-caption">
    {#if focus}
      {describeFocus(focus)}
    {:else if colouring !== 'match' || study.kind !== 'best'}
      {describeMostDifferent(result, study).join(' ') || 'The mapping keeps every distance.'}
    {:else}
      {describeWorstPairs(result)}
      {#if distanceX !== distanceY}
        <span class="muted">
          Half of that difference{result.samplingGap > 0 ? ', plus a margin for sampling,' : ''} is the
          upper bound.
        </span>
      {/if}
    {/if}
  </p>
</section>

<style>
  section {
    gap: 10px;
    padding-block: 12px;
  }
  h2 {
    margin-right: 6px;
  }
  .pictures {
    display: grid;
    grid-template-columns: 1fr 1fr auto;
    gap: 12px;
  }
  .caption {
    min-height: 3em;
    font-size: 13px;
    overflow-wrap: anywhere;
  }
</style>
