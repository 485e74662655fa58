/** What the node wrote into the page. The development server writes nothing. */
function setting(name: string): string {
  const value = document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content ?? '';
  return value.startsWith('{{') ? '' : value;
}

export const settings = {
  nonce: document.querySelector<HTMLMetaElement>('meta[property="csp-nonce"]')?.nonce ?? '',
  tileUrl: setting('tile-url'),
  tileCredit: setting('tile-credit'),
  imageOrigins: setting('image-origins').split(' ').filter(Boolean),
};
