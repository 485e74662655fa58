<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd"
         version="6.0">
  <filter>
    <filter-name>request-log</filter-name>
    <filter-class>org.baseline.api.RequestLogFilter</filter-class>
    <async-supported>true</async-supported>
  </filter>
  <filter-mapping>
    <filter-name>request-log</filter-name>
    <url-pattern>/*</url-pattern>
  </filter-mapping>

  <servlet>
    <servlet-name>metrics</servlet-name>
    <servlet-class>org.baseline.api.pages.MetricsPage</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>metrics</servlet-name>
    <url-pattern>/metrics</url-pattern>
  </servlet-mapping>

  <servlet>
    <servlet-name>openapi</servlet-name>
    <servlet-class>org.baseline.api.openapi.OpenApiPages</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>openapi</servlet-name>
    <url-pattern>/openapi/*</url-pattern>
  </servlet-mapping>

  <filter>
    <filter-name>console</filter-name>
    <filter-class>org.baseline.api.pages.ConsolePages</filter-class>
    <async-supported>true</async-supported>
  </filter>
  <filter-mapping>
    <filter-name>console</filter-name>
    <url-pattern>/*</url-pattern>
  </filter-mapping>

  <servlet>
    <servlet-name>error</servlet-name>
    <servlet-class>org.baseline.api.errors.ServerErrorPage</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>error</servlet-name>
    <url-pattern>/WEB-INF/error</url-pattern>
  </servlet-mapping>
  <error-page>
    <location>/WEB-INF/error</location>
  </error-page>

  <servlet>
    <servlet-name>startup</servlet-name>
    <servlet-class>org.baseline.api.StartupServlet</servlet-class>
    <load-on-startup>100</load-on-startup>
  </servlet>
</web-app>
