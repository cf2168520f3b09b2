import { app } from '../../app/instance.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { act } from './act.ts';
import { EarlierEdits } from './earlier-edits.tsx';

/** Tells of edits that the document on show lacks. */
export function EditNotices() {
  const [log, failure, setAside] = [app.edits.log.value, app.edits.failure.value, app.edits.setAside.value];
  return (
    <>
      {setAside && <EarlierEdits log={setAside} />}
      {log && failure && (
        <Banner
          tone="error"
          actions={
            <>
              <Button onClick={() => act(({ catchUp }) => catchUp())}>Try again</Button>
              <Button onClick={() => act(({ discard }) => discard(log))}>Discard them</Button>
            </>
          }
        >
          The stored edits could not be applied, so the document is shown without them. {failure}
        </Banner>
      )}
    </>
  );
}
