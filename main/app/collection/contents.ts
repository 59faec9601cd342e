import { ALL_ITEMS, copiesOf } from '../../../common/collection';
import { describeCopies, sharedWarnings } from '../../../common/findings/wording';
import type { CollectionContents } from '../../../common/ipc/collection';
import type { Collection } from '../../engine/collection/collection';
import { groupsOf } from '../../engine/collection/groups';
import type { FollowedFindings } from './findings';

/** What the window shows of a collection as it stands. */
export function contentsOf(collection: Collection, followed: FollowedFindings): CollectionContents {
  const { manifest } = collection;
  const { members, skipped, inputs, settings } = manifest;
  const [tables, groups] = [collection.tables(), groupsOf(manifest)];
  const copies = copiesOf(members);
  return {
    tables,
    tally: collection.tally(),
    distinct: collection.table.keys.length,
    groups,
    hasGroupTable: manifest.groups.length > 0,
    hasAllItems: inputs.some(({ reading }) => reading?.item === ALL_ITEMS),
    findings: followed.follow(tables, groups, collection.table.revision),
    skipped,
    remarks: [...copies.map(describeCopies), ...sharedWarnings(members)],
    settings,
  };
}
