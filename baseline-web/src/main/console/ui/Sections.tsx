import type { ReactNode } from 'react';
import { NavLink, Outlet } from 'react-router';
import { Page, Scroller } from './Page';
import classes from './Sections.module.css';

interface Props {
  title: string;
  about: ReactNode;
  /** Each section's name, by its address. */
  sections: Record<string, string>;
}

/** A page with tabs that are pages of their own. */
export function Sections({ title, about, sections }: Props) {
  return (
    <Page title={title} about={about}>
      <Scroller label="Sections">
        <nav aria-label={title} className={classes.tabs}>
          {Object.entries(sections).map(([to, name]) => (
            <NavLink key={to} to={to}>
              {name}
            </NavLink>
          ))}
        </nav>
      </Scroller>
      <Outlet />
    </Page>
  );
}
