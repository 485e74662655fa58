import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './console.css';

import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { setNonce } from 'get-nonce';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router/dom';
import { keepsNumbersExact } from './api/json';
import { cache } from './api/queries';
import { createRouter } from './routes';
import { settings } from './settings';
import { colours, theme } from './theme';

setNonce(settings.nonce);

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <MantineProvider
      theme={theme}
      cssVariablesResolver={colours}
      forceColorScheme="light"
      getStyleNonce={() => settings.nonce}
    >
      <Notifications limit={3} />
      <QueryClientProvider client={cache}>
        {keepsNumbersExact ? (
          <RouterProvider router={createRouter()} />
        ) : (
          <p>This browser would round large numbers. Please use a newer one.</p>
        )}
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
