<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd"
         version="6.0">
  <servlet>
    <servlet-name>openapi</servlet-name>
    <servlet-class>org.baseline.api.OpenApiPages</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>openapi</servlet-name>
    <url-pattern>/openapi/*</url-pattern>
  </servlet-mapping>

  <servlet>
    <servlet-name>error</servlet-name>
    <servlet-class>org.baseline.api.ServerErrorPage</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>error</servlet-name>
    <url-pattern>/WEB-INF/error</url-pattern>
  </servlet-mapping>
  <error-page>
    <location>/WEB-INF/error</location>
  </error-page>
</web-app>
