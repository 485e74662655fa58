SwaggerUIBundle({
  url: '../openapi',
  dom_id: '#api',
  docExpansion: 'none',
  deepLinking: true,
  tryItOutEnabled: true,
  // The default would send the description's address to swagger.io.
  validatorUrl: null,
});
