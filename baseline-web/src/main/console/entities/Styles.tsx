import { Button } from '@mantine/core';
import { Palette } from 'lucide-react';
import { Link } from 'react-router';
import { api } from '../api/client';
import { useGet } from '../api/queries';
import { useMe } from '../api/session';
import { Confirm } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, Rows } from '../ui/Rows';
import { Empty, Loaded } from '../ui/states';
import { To } from '../ui/values';
import { useStyles } from './entity';
import { Legend } from './Legend';

export function Styles() {
  const operator = useMe().may('operator');
  return (
    <Panel
      title="Styles"
      flush
      actions={
        operator && (
          <Button component={Link} to="0" size="xs">
            New style
          </Button>
        )
      }
    >
      <Loaded query={useStyles()}>
        {({ Items }) => (
          <Rows
            label="Styles"
            rows={Items}
            keyOf={({ ID }) => ID}
            columns={[
              { title: 'Name', cell: ({ ID, Name }) => <To page={String(ID)}>{Name}</To> },
              { title: 'Colours', cell: ({ ID }) => <Colours id={ID} /> },
              {
                ...ACTIONS,
                cell: ({ ID: id, Name }) =>
                  operator && (
                    <Confirm
                      verb="Delete"
                      what={Name}
                      act={() => api.delete('/styles/{id}', { path: { id } })}
                    >
                      Entities can no longer be drawn in it.
                    </Confirm>
                  ),
              },
            ]}
            empty={
              <Empty icon={Palette} title="No styles yet">
                A style colours entities by their attributes, in the table and on the map.
              </Empty>
            }
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Colours({ id }: { id: number }) {
  const style = useGet('/styles/{id}', { path: { id } }).data;
  return (
    <div style={{ maxWidth: 220, fontSize: 12 }}>
      {style && <Legend settings={style.Settings} />}
    </div>
  );
}
