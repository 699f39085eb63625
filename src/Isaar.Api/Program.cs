using Isaar.Api.Commands;
using Isaar.Api.Hosting;
using Isaar.Graph;

Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// SQLite counts every allocation under one lock for the whole process. Only a program may turn that off, not the library.
SQLitePCL.Batteries_V2.Init();
SQLitePCL.raw.sqlite3_config(SQLitePCL.raw.SQLITE_CONFIG_MEMSTATUS, 0);
try
{
    using var telemetry = Telemetry.Start();
    return await Cli.RunAsync(args, Console.Out, Console.Error);
}
catch (IsaarException e)
{
    await Console.Error.WriteLineAsync(e.Message);
    return Cli.CouldNotRun;
}
