using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Bench;

/// <summary>The files that a run imports: real ones, or a number of generated records.</summary>
/// <param name="Generated">Null for the real files.</param>
internal sealed record Workload(string Name, string Folder, string[] Inputs, Generator? Generated, int Count)
{
    public const string Real = "real";
    private const int FewestRecords = 1000;

    public string Data => Path.Combine(Folder, "data");

    public string QueryFile =>
        Path.Combine(AppContext.BaseDirectory, "queries", Generated is null ? "real.rq" : "generated.rq");

    /// <summary>Null if the name is neither <c>real</c> nor a number of records.</summary>
    public static Workload? Named(string name, string place)
    {
        var folder = Path.GetFullPath(Path.Combine(place, name));
        if (name == Real)
        {
            var shared = Path.GetFullPath(Environment.GetEnvironmentVariable("ISAAR_TEST_DATA") ?? "../shared");
            return new(
                name,
                folder,
                [
                    Path.Combine(shared, "corpus/eac2010/anf-notaries"),
                    Path.Combine(shared, "sets/anf-ten-offices-ead.zip"),
                ],
                null,
                0
            );
        }

        var isSize = int.TryParse(name, CultureInfo.InvariantCulture, out var count) && count >= FewestRecords;
        return isSize ? new(name, folder, [Path.Combine(folder, "eac")], new(count, seed: 1), count) : null;
    }

    public static string KeyOf(int generated) =>
        Keys.Of(
            new AuthorityRecord { RecordId = Generator.Id(generated), Institutions = [new(Generator.Institution)] }
        );

    public void Prepare()
    {
        Directory.CreateDirectory(Folder);
        if (!Directory.Exists(Inputs[0]))
        {
            Generated?.Write(Inputs[0]);
        }
    }

    public Task<Server> ServeAsync(string data, params string[] options)
    {
        var url = FreeAddress();
        return Server.StartAsync(Programs.Isaar(["serve", "--data", data, "--urls", url, .. options]), Folder, url);
    }

    // At a fixed port, another run's server could answer in this one's place.
    private static string FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return $"http://{listener.LocalEndpoint}/";
    }
}
