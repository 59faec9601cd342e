<script lang="ts" module>
  /** Strokes on a grid of 16 by 16. */
  const PATHS = {
    close: 'M4 4l8 8M12 4l-8 8',
    download: 'M8 2.5v8M4.8 7.5L8 10.7l3.2-3.2M3 13.5h10',
    drop: 'M8 10V2.5M5 5.3l3-3 3 3M2.5 9.5v3a1 1 0 001 1h9a1 1 0 001-1v-3',
    down: 'M4 6l4 4 4-4',
    edit: 'M3 13l.6-3L11 2.6 13.4 5 6 12.4zM9.5 4.1l2.4 2.4',
    info: 'M8 14.2A6.2 6.2 0 108 1.8a6.2 6.2 0 000 12.4zM8 7.3V11M8 5v.1',
    play: 'M5 3l8 5-8 5z',
    redo: 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h2.5',
    stop: 'M4.5 4.5h7v7h-7z',
    swap: 'M2.5 5h11L11 2.5M13.5 11h-11L5 13.5',
    trash: 'M2.5 4h11M6 4V2.5h4V4M4 4l.6 9.5h6.8L12 4',
    undo: 'M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 010 7H7.5',
    warning: 'M8 2l6.5 11.5h-13zM8 6.5v3.2M8 11.6v.1',
  };
</script>

<script lang="ts">
  let { name, size = 16 }: { name: keyof typeof PATHS; size?: number } = $props();
</script>

<svg width={size} height={size} viewBox="0 0 16 16" aria-hidden="true">
  <path d={PATHS[name]} fill={name === 'stop' ? 'currentColor' : undefined} />
</svg>

<style>
  svg {
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
