using Isaar.Bench;
using static System.FormattableString;

if (args is not [var size, var place, .. var parts] || !int.TryParse(size, null, out var count) || count < 1000)
{
    Console.Error.WriteLine("Usage: Isaar.Bench RECORDS FOLDER [import] [sparql] [routes]\nRECORDS is 1000 or more. With no part named, all run. What FOLDER holds from an earlier run is used again.");
    return 2;
}

const string Ask = "sparql?query=ASK%7B%3Fs%20%3Fp%20%3Fo%7D";
const string Url = "http://127.0.0.1:18891/";
var folder = Directory.CreateDirectory(Path.Combine(place, size)).FullName;
var (files, data, peer) = (Path.Combine(folder, "eac"), Path.Combine(folder, "data"), Path.Combine(folder, "virtuoso"));
bool Wanted(string part) => parts.Length == 0 || parts.Contains(part);

var archive = new Generator(count, seed: 1);
if (!Directory.Exists(files))
{
    archive.Write(files);
}

if (Wanted("import") || !Directory.Exists(data))
{
    foreach (var stale in new[] { data, peer }.Where(Directory.Exists))
    {
        Directory.Delete(stale, recursive: true);
    }

    Console.WriteLine(Invariant($"xmllint --noout: {await Programs.RunAsync("find", files, "-name", "*.xml", "-exec", "xmllint", "--noout", "{}", "+"):0.0} s"));
    Console.WriteLine(Invariant($"isaar import of {count} records: {await Programs.RunAsync(Programs.Isaar("import", files, "--data", data)):0.0} s"));
}

if (!Wanted("sparql") && !Wanted("routes"))
{
    return 0;
}

using var isaar = await Server.StartAsync(Programs.Isaar("serve", "--data", data, "--urls", Url), folder, Url, Ask);
Console.WriteLine(Invariant($"isaar serve, to the first SPARQL answer: {isaar.SecondsToAnswer:0.0} s"));
var agreed = true;
if (Wanted("sparql"))
{
    var loaded = Directory.Exists(peer);
    File.Copy(Path.Combine(AppContext.BaseDirectory, "virtuoso.ini"), Path.Combine(Directory.CreateDirectory(peer).FullName, "virtuoso.ini"), overwrite: true);
    using var virtuoso = await Server.StartAsync(["virtuoso-t", "-f", "-c", "virtuoso.ini"], peer, "http://127.0.0.1:18890/", Ask);
    if (!loaded)
    {
        await Programs.RunAsync(Programs.Isaar("export", "--format", "nt", "--out", Path.Combine(peer, "all.nt"), "--data", data));
        var seconds = await Programs.RunAsync("isql-vt", "127.0.0.1:11111", "dba", "dba", $"exec=ld_dir('.', 'all.nt', '{SparqlRace.Graph}'); rdf_loader_run(); checkpoint;");
        Console.WriteLine(Invariant($"Virtuoso's bulk load of {File.ReadLines(Path.Combine(peer, "all.nt")).Count()} triples: {seconds:0.0} s"));
    }

    agreed = await SparqlRace.RunAsync(isaar, virtuoso);
}

if (Wanted("routes"))
{
    await RouteRatios.RunAsync(isaar, archive, count);
    await EditRatio.RunAsync(isaar, data, count);
}

Console.WriteLine($"\nPrivate memory of isaar serve: {isaar.PrivateMemory}");
return agreed ? 0 : 1;
