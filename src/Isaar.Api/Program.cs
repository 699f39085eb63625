using Isaar.Api.Commands;
using Isaar.Api.Hosting;
using Isaar.Graph;

Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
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
