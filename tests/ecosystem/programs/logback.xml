<configuration>
  <property name="LINE" value="[%thread] %-5level %logger %method:%line %X{job} - %msg%n"/>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>${LINE}</pattern></encoder>
  </appender>
  <appender name="file" class="ch.qos.logback.core.FileAppender">
    <file>run.log</file>
    <encoder><pattern>%date{ISO8601} ${LINE}%nopex</pattern></encoder>
  </appender>
  <root level="info">
    <appender-ref ref="console"/>
    <appender-ref ref="file"/>
  </root>
</configuration>
