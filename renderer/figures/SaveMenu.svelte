<script lang="ts">
  import type { Scene } from '../../common/figures/scene';
  import Icon from '../controls/Icon.svelte';
  import Menu from '../controls/Menu.svelte';
  import { savePicture } from '../picture-export';

  /** `figure` gives it as it is now, with its title and its legend. */
  let { what, figure }: { what: string; figure: () => Scene } = $props();

  const items = (['svg', 'png'] as const).map((format) => ({
    label: `As ${format.toUpperCase()}…`,
    action: () => savePicture(figure(), format),
  }));
</script>

<Menu {items} label="Save {what}" look="quiet" align="right"><Icon name="download" /></Menu>
