import { receiveSharedFiles } from '../src/library/background-work.ts';
import { isLink } from '../src/library/shared/address.ts';
import { appUrl } from './scope.ts';

/** The manifest's `share_target` names this path and the form's fields. */
export const SHARE_PATH = 'share';

/** Takes in what was shared, and gives the query with which the app will show it. */
async function receive(form: FormData): Promise<string> {
  const files = form.getAll('files').filter((entry): entry is File => entry instanceof File && entry.name !== '');
  // Android puts a shared link in `text`.
  const text = String(form.get('url') || form.get('text') || '').trim();
  if (files.length === 0 && isLink(text)) return `?${new URLSearchParams({ url: text })}`;
  await receiveSharedFiles(files.length === 0 && text ? [new File([text], 'Shared text.json')] : files);
  return '';
}

export async function receiveShare({ request }: { request: Request }): Promise<Response> {
  const query = await request
    .formData()
    .then(receive)
    .catch(() => '?shared=failed');
  return Response.redirect(appUrl(query), 303);
}
