import { Compass } from 'lucide-react';
import { useRouteError } from 'react-router';
import { Page, Panel } from '../ui/Page';
import { Empty, Failure } from '../ui/states';
import { To } from '../ui/values';

export function NoSuchPage() {
  return (
    <Page title="Not found">
      <Panel>
        <Empty icon={Compass} title="The console has no such page">
          <To page="/">Go to the overview</To>
        </Empty>
      </Panel>
    </Page>
  );
}

/** Mostly a page whose code is gone because the node was upgraded, which a reload mends. */
export function BrokenPage() {
  const error = useRouteError();
  return (
    <Failure
      error={error instanceof Error ? error : new Error('The page failed.')}
      retry={() => location.reload()}
    />
  );
}
