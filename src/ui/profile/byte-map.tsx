import { labelOf } from '../../app/selection/describe-node.ts';
import { formatBytes } from '../../common/format.ts';
import { formatShare } from '../../engine/profile/describe.ts';
import type { FieldProfile, Profile } from '../../engine/profile/shared/types.ts';
import { rove } from '../kit/arrow-key-focus.ts';

const LEVELS = 4;
/** A field with less than this share of the bytes would be too thin to see. */
const LEAST_SHARE = 0.005;

interface ByteMapProps {
  profile: Profile;
  onChoose(field: FieldProfile): void;
}

/** An icicle chart: a field is as wide as its bytes, and the fields inside it hang below it. */
export function ByteMap({ profile: { fields }, onChoose }: ByteMapProps) {
  const total = fields[0]?.bytes ?? 0;
  const childrenOf = (parent: FieldProfile | undefined) =>
    fields
      .filter((field) => parent && fields[field.parent] === parent && field.bytes >= LEAST_SHARE * total)
      .sort((a, b) => b.bytes - a.bytes);
  const top = childrenOf(fields[0]);

  function draw(field: FieldProfile, whole: number, level: number) {
    const share = formatShare(field.bytes, total);
    const text = `${labelOf(field.name)}: ${formatBytes(field.bytes)}, ${share}`;
    return (
      <div key={field.name} class="byte-branch" style={{ width: `${(100 * field.bytes) / whole}%` }}>
        <button
          type="button"
          class="truncate"
          title={text}
          aria-label={text}
          tabIndex={field === top[0] ? 0 : -1}
          onClick={() => onChoose(field)}
        >
          {labelOf(field.key ?? '[]')} <span class="muted byte-share">{share}</span>
        </button>
        {level < LEVELS && (
          <div class="byte-level">{childrenOf(field).map((child) => draw(child, field.bytes, level + 1))}</div>
        )}
      </div>
    );
  }

  if (top.length === 0) return null;
  return (
    <figure class="byte-map">
      <figcaption class="muted">Where the {formatBytes(total)} go</figcaption>
      <div
        class="byte-level"
        role="toolbar"
        aria-label="Bytes by field"
        onKeyDown={(event) => rove(event, 'ArrowLeft', 'ArrowRight')}
      >
        {top.map((field) => draw(field, total, 1))}
      </div>
    </figure>
  );
}
