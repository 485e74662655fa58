import { useLocation, useNavigate } from 'react-router';

/** A page's choices live in its address, so that any view can be linked to and survives a reload. */
export function useChoices() {
  const navigate = useNavigate();
  const search = new URLSearchParams(useLocation().search);
  const choose = (changes: Record<string, string | null>) => {
    // From the address as it is now, since a debounced caller may hold an older render's.
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value) {
        next.set(name, value);
      } else {
        next.delete(name);
      }
    }
    void navigate({ search: next.toString() }, { replace: true, preventScrollReset: true });
  };
  return [Object.fromEntries(search) as Partial<Record<string, string>>, choose] as const;
}

export interface Paging {
  page: number;
  rpp: number;
  turn: (page: number) => void;
}

export function usePaging(name = 'page', rpp = 25) {
  const [chosen, choose] = useChoices();
  const page = Math.max(1, Number.parseInt(chosen[name] ?? '') || 1);
  const turn = (to: number) => choose({ [name]: to > 1 ? String(to) : null });
  return { page, rpp, turn, query: { page, rpp } };
}

/** A link that users wrote may lead to a web page, and to nothing that runs. */
export function webAddress(text: string | null | undefined): string | undefined {
  const url = URL.parse(text ?? '');
  return url && ['http:', 'https:'].includes(url.protocol) ? url.href : undefined;
}
