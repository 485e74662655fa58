import { createBrowserRouter, Navigate, type RouteObject } from 'react-router';
import { Administration } from './admin/Administration';
import { ApiKeys } from './admin/ApiKeys';
import { DeadLetters } from './admin/DeadLetters';
import { Systems } from './admin/Systems';
import { Users } from './admin/Users';
import { VaultKeys } from './admin/VaultKeys';
import { ClaimPage } from './claims/ClaimPage';
import { ClaimsPage } from './claims/ClaimsPage';
import { Styles } from './entities/Styles';
import { Types } from './entities/Types';
import { InstancePage } from './instances/InstancePage';
import { InstancesPage } from './instances/InstancesPage';
import { ImportPage } from './mapping/ImportPage';
import { ImportReport, Imports } from './mapping/Imports';
import { ValueMappings } from './mapping/ValueMappings';
import { ValueSheet } from './mapping/ValueSheet';
import { OverviewPage } from './overview/OverviewPage';
import { AccountPage } from './shell/AccountPage';
import { BrokenPage, NoSuchPage } from './shell/Astray';
import { Gate } from './shell/Gate';
import { Join } from './shell/SignIn';
import { Sections } from './ui/Sections';
import { Loading } from './ui/states';
import { DesignerPage } from './workflows/DesignerPage';
import { WorkflowsPage } from './workflows/WorkflowsPage';
import { WorkgroupPage } from './workgroups/WorkgroupPage';
import { WorkgroupsPage } from './workgroups/WorkgroupsPage';

const BASE = '/console';

const first = (to: string): RouteObject => ({ index: true, element: <Navigate to={to} replace /> });

const PAGES: RouteObject[] = [
  { index: true, Component: OverviewPage },
  { path: 'instances', Component: InstancesPage },
  { path: 'instances/:id', Component: InstancePage },
  { path: 'workflows', Component: WorkflowsPage },
  { path: 'workflows/:id', Component: DesignerPage },
  {
    path: 'entities',
    element: (
      <Sections
        title="Entities"
        about="The node's own system of record, as it is and as it was."
        sections={{ explore: 'Explore', styles: 'Styles', types: 'Types' }}
      />
    ),
    children: [
      first('explore'),
      // The map's library is loaded when a page needs it.
      {
        path: 'explore',
        lazy: { Component: async () => (await import('./entities/Explorer')).Explorer },
      },
      { path: 'styles', Component: Styles },
      {
        path: 'styles/:id',
        lazy: { Component: async () => (await import('./entities/StyleEditor')).StyleEditor },
      },
      { path: 'types', Component: Types },
    ],
  },
  {
    path: 'mapping',
    element: (
      <Sections
        title="Mapping"
        about="From your own files and codes to the records that you share."
        sections={{ import: 'Import a file', imports: 'Imports', values: 'Value mappings' }}
      />
    ),
    children: [
      first('import'),
      { path: 'import', Component: ImportPage },
      { path: 'imports', Component: Imports },
      { path: 'imports/:id', Component: ImportReport },
      { path: 'values', Component: ValueMappings },
      { path: 'values/:id', Component: ValueSheet },
    ],
  },
  { path: 'claims', Component: ClaimsPage },
  { path: 'claims/:id', Component: ClaimPage },
  { path: 'workgroups', Component: WorkgroupsPage },
  { path: 'workgroups/:id', Component: WorkgroupPage },
  {
    path: 'admin',
    Component: Administration,
    children: [
      first('users'),
      { path: 'users', Component: Users },
      { path: 'api-keys', Component: ApiKeys },
      { path: 'vault', Component: VaultKeys },
      { path: 'systems', Component: Systems },
      { path: 'dead-letters', Component: DeadLetters },
    ],
  },
  { path: 'account', Component: AccountPage },
  { path: '*', Component: NoSuchPage },
];

export function createRouter() {
  // The node serves the same page at its root.
  if (!location.pathname.startsWith(BASE)) {
    history.replaceState(null, '', `${BASE}/`);
  }
  return createBrowserRouter(
    [
      { path: 'join', Component: Join },
      {
        Component: Gate,
        children: [{ ErrorBoundary: BrokenPage, HydrateFallback: Loading, children: PAGES }],
      },
    ],
    { basename: BASE },
  );
}
