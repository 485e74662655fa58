import { Button, Modal, Stack, Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyIcon } from './values';

interface Props {
  title: string;
  /** It is open while there is one. */
  value: string | null | undefined;
  close: () => void;
  children: ReactNode;
}

/** Shows a key or a token, to be copied and passed on. */
export function Secret({ title, value, close, children }: Props) {
  return (
    value && (
      <Modal opened onClose={close} title={<b>{title}</b>} closeOnClickOutside={false} size="lg">
        <Stack gap="sm">
          <Text>{children}</Text>
          <Textarea
            className="mono"
            aria-label={title}
            readOnly
            autosize
            maxRows={8}
            value={value}
            onFocus={(event) => event.target.select()}
            rightSection={<CopyIcon value={value} label={title} />}
            rightSectionPointerEvents="auto"
          />
          <Button onClick={close} ml="auto">
            Done
          </Button>
        </Stack>
      </Modal>
    )
  );
}
