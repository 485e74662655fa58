<?xml version="1.0" encoding="UTF-8"?>
<payara-web-app>
  <context-root>/</context-root>
  <!-- The server bundles other versions of Nimbus and of Jackson's annotations. -->
  <class-loader delegate="false"/>
  <!-- Only our own jars hold beans. Searching the others for annotations would slow the start. -->
  <scanning-exclude>*</scanning-exclude>
  <scanning-include>baseline-*</scanning-include>
</payara-web-app>
