import { Button, Group, Modal, Stack, Text, TextInput, type ButtonProps } from '@mantine/core';
import { useDebouncedCallback, useDisclosure } from '@mantine/hooks';
import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../api/queries';
import { Problems } from './states';

/** What a form's named inputs hold. */
export class Filled {
  constructor(private readonly data: FormData) {}

  text(name: string): string {
    const value = this.data.get(name);
    return typeof value === 'string' ? value : '';
  }

  optional(name: string): string | undefined {
    return this.text(name).trim() || undefined;
  }

  checked(name: string): boolean {
    return this.data.has(name);
  }

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === 'string');
  }
}

interface FormProps {
  /** The words on the button that sends it. */
  verb: string;
  submit: (filled: Filled) => Promise<unknown>;
  done?: string;
  danger?: boolean;
  /** Called when it has worked, and by a Cancel button. */
  close?: () => void;
  children: ReactNode;
}

export function Form({ verb, submit, done, danger, close, children }: FormProps) {
  const action = useAction(submit, { done, inPlace: true });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        // React carries a dialog's events up to a form that the dialog was opened from.
        event.stopPropagation();
        action.mutate(new Filled(new FormData(event.currentTarget)), { onSuccess: close });
      }}
    >
      <Stack gap="sm">
        {children}
        <Problems error={action.error} />
        <Group justify="flex-end" gap="xs" mt={4} grow={!close}>
          {close && (
            <Button variant="default" onClick={close}>
              Cancel
            </Button>
          )}
          <Button type="submit" color={danger ? 'red' : undefined} loading={action.isPending}>
            {verb}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

interface DialogProps {
  /** The words on the button that opens it. */
  opener: string;
  title?: string;
  look?: ButtonProps;
  wide?: boolean;
}

export function Dialog(props: DialogProps & { children: (close: () => void) => ReactNode }) {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button {...props.look} onClick={open}>
        {props.opener}
      </Button>
      <Modal
        opened={opened}
        onClose={close}
        closeOnClickOutside={false}
        size={props.wide ? 'xl' : 'md'}
        title={
          <Text span fw={620} size="md">
            {props.title ?? props.opener}
          </Text>
        }
      >
        {props.children(close)}
      </Modal>
    </>
  );
}

export function FormDialog({
  opener,
  title,
  look,
  wide,
  ...form
}: DialogProps & Omit<FormProps, 'close'>) {
  return (
    <Dialog {...{ opener, title, look, wide }}>
      {(close) => <Form {...form} close={close} />}
    </Dialog>
  );
}

export const SECONDARY: ButtonProps = { variant: 'default' };
export const SMALL: ButtonProps = { variant: 'default', size: 'xs' };

interface ConfirmProps {
  verb: string;
  /** What it is done to. */
  what: string;
  act: () => Promise<unknown>;
  look?: ButtonProps;
  /** What follows from it. */
  children: ReactNode;
}

/** A button for what cannot be undone. */
export function Confirm({ verb, what, act, look = SMALL, children }: ConfirmProps) {
  return (
    <FormDialog
      opener={verb}
      title={`${verb} ${what}?`}
      verb={verb}
      look={look}
      submit={act}
      danger
    >
      <Text>{children}</Text>
    </FormDialog>
  );
}

export function SearchBox(props: {
  label: string;
  value?: string;
  search: (text: string) => void;
}) {
  const search = useDebouncedCallback(props.search, 200);
  return (
    <TextInput
      type="search"
      aria-label={props.label}
      placeholder={props.label}
      leftSection={<Search size={15} />}
      defaultValue={props.value}
      onChange={(event) => search(event.target.value)}
      flex="1 1 220px"
    />
  );
}
