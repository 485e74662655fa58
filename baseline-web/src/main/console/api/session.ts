import { useSyncExternalStore } from 'react';
import { bodyOf, fetchOk, Refused, type Schemas } from './http';

type Answer = Schemas['SessionView'];
export type Session = Omit<Answer, 'access_token' | 'expires_in'>;
export type Role = Schemas['Role'];

const CHOICE = 'baseline.organization';
const ROLES: Role[] = ['auditor', 'operator', 'admin'];

// The access token lives here and nowhere else. What renews it is a cookie that no script can read.
let token = { value: '', renewAt: 0 };
let renewal: Promise<void> | undefined;
/** Undefined until the node has been asked, and null while nobody is signed in. */
let session: Session | null | undefined;
const listeners = new Set<() => void>();

function become(next: Session | null) {
  session = next;
  listeners.forEach((listener) => listener());
}

async function ask(method: string, path: string, body?: object) {
  const headers = { 'X-Baseline-Console': '1', 'Content-Type': 'application/json' };
  const request = { method, headers, body: JSON.stringify(body) };
  return bodyOf(await fetchOk(`/api/v1/session${path}`, request));
}

async function enter(organization: string | null) {
  const answer = (await ask('POST', '/token', { organization_id: organization })) as
    Answer | undefined;
  if (answer) {
    const { access_token, expires_in, ...rest } = answer;
    token = { value: access_token, renewAt: Date.now() + (expires_in * 1000) / 2 };
    become(rest);
  } else {
    token = { value: '', renewAt: 0 };
    become(null);
  }
}

/** A tab stays with its organization, whichever another tab chooses. */
export function renew(): Promise<void> {
  renewal ??= enter(session?.organization_id ?? localStorage.getItem(CHOICE)).finally(() => {
    renewal = undefined;
  });
  return renewal;
}

export async function accessToken(): Promise<string> {
  if (Date.now() >= token.renewAt) {
    await renew();
  }
  if (!token.value) {
    throw new Refused('You have been signed out.', 401);
  }
  return token.value;
}

export async function signIn(login: Schemas['SignIn']) {
  await ask('POST', '', login);
  await renew();
}

export async function signOut() {
  // Requests that come meanwhile wait for this, and do not set out with a revoked token.
  token.renewAt = 0;
  renewal = ask('DELETE', '')
    .then(() => enter(null))
    .finally(() => {
      renewal = undefined;
    });
  await renewal;
}

export async function switchTo(organizationId: string) {
  localStorage.setItem(CHOICE, organizationId);
  await enter(organizationId);
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useSession() {
  return useSyncExternalStore(subscribe, () => session);
}

/** Who is signed in. The node enforces roles; the console only leaves out what would be refused. */
export function useMe() {
  const current = useSession();
  const organization = current?.organizations.find(({ id }) => id === current.organization_id);
  const role = current?.role;
  return {
    userId: current?.user.id,
    organizationId: organization?.id ?? '',
    address: organization?.address,
    may: (needed: Role) => !!role && ROLES.indexOf(role) >= ROLES.indexOf(needed),
  };
}
