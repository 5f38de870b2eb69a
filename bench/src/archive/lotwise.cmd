@echo off
rem Runs Lotwise from its unpacked archive. JAVA_HOME picks the Java, and LOTWISE_JAVA_OPTS adds options such as -Xmx4g.
rem LOTWISE_CLASSPATH adds jars, such as Gurobi's; the one under GUROBI_HOME is added without it.
setlocal
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "java=%%~$PATH:j"
if exist "%java%" goto run
echo lotwise: cannot find Java; install Java 17 or newer, or set JAVA_HOME to its folder. 1>&2
exit /b 1

:run
"%java%" -fullversion 2>&1 | findstr /r /c:"version .1[.]" /c:"version .9[.+]" /c:"version .1[0-6][.+]" >nul
if not errorlevel 1 (
  echo lotwise: this Java is older than 17; install 17 or newer, or set JAVA_HOME to its folder. 1>&2
  exit /b 1
)
set "jars=%~dp0..\lib\*"
if defined LOTWISE_CLASSPATH set "jars=%jars%;%LOTWISE_CLASSPATH%"
if defined GUROBI_HOME if exist "%GUROBI_HOME%\lib\gurobi.jar" set "jars=%jars%;%GUROBI_HOME%\lib\gurobi.jar"
"%java%" --enable-native-access=ALL-UNNAMED %LOTWISE_JAVA_OPTS% -cp "%jars%" org.lotwise.bench.cli.Main %*
exit /b %ERRORLEVEL%
