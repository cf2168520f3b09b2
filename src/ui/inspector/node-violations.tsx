import { app } from '../../app/instance.ts';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';

const LONGEST_PATH = 200;

/** What the schema finds wrong with a node, and in it. `depth` is the length of its path. */
export function NodeViolations({ document, node, depth }: { document: JsonDocument; node: JsonNode; depth: number }) {
  const mark = app.schemas.validator.value?.marksIn(document)?.ofNode(node);
  if (!mark) return null;
  const { count, first } = mark;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it may scroll, and holds nothing else to focus
    <section class="node-violations" aria-label="Violations here" tabIndex={0}>
      <h3>{formatCount(count, 'violation')}</h3>
      <ul>
        {first.map(({ path, start, cause }) => (
          <li>
            {(start !== node.start || node.kind === 'stream') && (
              <span class="mono muted">{visible(formatPath(path.slice(depth)).slice(-LONGEST_PATH))} </span>
            )}
            {visible(cause)}
          </li>
        ))}
        {count > first.length && <li class="muted">And {formatCount(count - first.length)} more.</li>}
      </ul>
    </section>
  );
}
