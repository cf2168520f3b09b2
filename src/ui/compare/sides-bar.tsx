import { ArrowLeftRight, FolderOpen, X } from 'lucide-preact';
import type { ComparisonSession } from '../../app/compare/session.ts';
import { app } from '../../app/instance.ts';
import { PREVIOUS } from '../../app/navigation/place.ts';
import { formatAge, formatBytes } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { SideName } from '../../engine/compare/shared/types.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import { IconButton } from '../kit/button.tsx';
import { Select } from '../kit/field.tsx';
import { now } from '../kit/now.ts';
import { toastError } from '../kit/toast.tsx';

export const SIDE_TITLES = { old: 'Old', new: 'New' };

/** Yesterday's dump and today's often have one name. */
function labelOf(entry: DocumentEntry, all: readonly DocumentEntry[]): string {
  const { id, name, size, origin, addedAt } = entry;
  const edited = app.documents.versions.isUnsaved(entry) ? ' (edited)' : '';
  if (!all.some((other) => other.name === name && other.id !== id)) return name + edited;
  if (origin.kind === 'address') return origin.url + edited;
  const time = origin.kind === 'file' ? origin.lastModified : addedAt;
  return `${name}${edited}, ${formatBytes(size)}, ${formatAge(time, now.value)}`;
}

/** All that can be a side. */
export function choices(): { value: string; label: string }[] {
  return app.workspace.documents.value.flatMap((entry, _, all) => {
    const previous = app.documents.records.value.get(entry.id)?.previous;
    const own = { value: entry.id, label: visible(labelOf(entry, all)) };
    if (!previous) return own;
    const label = `${visible(entry.name)} (previous copy, ${formatAge(previous.savedAt, now.value)})`;
    return [own, { value: PREVIOUS + entry.id, label }];
  });
}

export function SidesBar({ session }: { session: ComparisonSession }) {
  return (
    <div class="toolbar compare-sides">
      <div>
        <SideChoice session={session} name="old" />
        <IconButton
          icon={ArrowLeftRight}
          label="Swap old and new"
          aria-keyshortcuts="S"
          onClick={() => session.swap()}
        />
      </div>
      <div>
        <SideChoice session={session} name="new" />
        <IconButton icon={X} label="Close the comparison" onClick={() => session.close()} />
      </div>
    </div>
  );
}

function SideChoice({ session, name }: { session: ComparisonSession; name: SideName }) {
  const side = session.sides.value[name];
  const value = side?.id ?? '';
  const options = choices();
  if (!options.some((option) => option.value === value)) {
    options.unshift({ value, label: side ? visible(side.name) : 'Choose a document' });
  }
  return (
    <>
      <Select
        label={SIDE_TITLES[name]}
        value={value}
        options={options}
        onChange={(id) => session.change({ [name]: id })}
      />
      <IconButton
        icon={FolderOpen}
        label={`Pick the ${name} file`}
        onClick={() => session.pickFile(name).catch(toastError)}
      />
    </>
  );
}
