<?xml version="1.0" encoding="UTF-8"?>
<payara-web-app>
  <context-root>/</context-root>
  <!-- The server bundles other versions of Nimbus and of Jackson's annotations. -->
  <class-loader delegate="false"/>
</payara-web-app>
