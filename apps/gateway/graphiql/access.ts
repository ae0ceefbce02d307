// The key lasts as long as the tab. The dashboard finds it under the same name.
const ITEM = 'trama-key';

export const ENDPOINT = new URL('../graphql', import.meta.url).href;

/** Sent even with no key: the browser then neither asks for a password nor adds one that it remembers. */
export function authorization(key = sessionStorage.getItem(ITEM) ?? ''): { Authorization: string } {
  return { Authorization: `Bearer ${key}` };
}

interface Viewer {
  name: string | null;
  role: string;
}

/** Undefined if the key is refused. */
async function viewerWith(key?: string): Promise<Viewer | undefined> {
  const response = await fetch(ENDPOINT, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...authorization(key) },
    body: JSON.stringify({ query: '{ viewer { name role } }' }),
  });
  if (response.status === 401) return undefined;
  const { data, errors } = (await response.json()) as { data?: { viewer: Viewer }; errors?: Error[] };
  if (!data) throw new Error(errors?.[0].message);
  return data.viewer;
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function askForKey(problem = ''): Promise<Viewer> {
  const input = element('input', { type: 'password', required: true, autocomplete: 'current-password' });
  const failure = element('p', { role: 'alert' }, problem);
  const form = element(
    'form',
    { className: 'sign-in' },
    element('h1', {}, 'Trama API'),
    element('label', {}, 'Key', input),
    element('button', {}, 'Sign in'),
    failure,
  );
  document.body.prepend(form);
  input.focus();
  return new Promise((resolve) => {
    const enter = async (key: string): Promise<void> => {
      // A header holds only ASCII.
      const viewer = /^[!-~]+$/.test(key) ? await viewerWith(key) : undefined;
      if (!viewer) throw new Error('The key is unknown or revoked.');
      sessionStorage.setItem(ITEM, key);
      form.remove();
      resolve(viewer);
    };
    form.onsubmit = (event) => {
      event.preventDefault();
      enter(input.value.trim()).catch(({ message }: Error) => (failure.textContent = message));
    };
  });
}

/** Asks for a key if the server needs one, and then shows whose it is. */
export async function signIn(): Promise<void> {
  const { name, role } = await viewerWith().then(
    (viewer) => viewer ?? askForKey(),
    ({ message }: Error) => askForKey(message),
  );
  if (name === null) return;
  const signOut = (): void => {
    sessionStorage.removeItem(ITEM);
    location.reload();
  };
  const button = element('button', { onclick: signOut }, 'Sign out');
  document.body.prepend(
    element('header', { className: 'account' }, `${name} (${role.toLowerCase()})`, button),
  );
}
