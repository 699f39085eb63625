using System.CommandLine;
using System.IO.Compression;
using Isaar.Graph;
using Isaar.Graph.Exporting;
using Isaar.Graph.Formats.Eac;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Commands;

/// <summary>Writes one snapshot to a path, which is a file or a folder as the format needs.</summary>
internal delegate void Exporter(StoreReader reader, string path, CancellationToken cancellation);

internal static class ExportCommand
{
    private static readonly Dictionary<string, Exporter> Formats = new()
    {
        ["nt"] = Rdf(RdfFormat.NTriples),
        ["ttl"] = Rdf(RdfFormat.Turtle),
        ["jsonld"] = Rdf(RdfFormat.JsonLd),
        ["rdfxml"] = Rdf(RdfFormat.RdfXml),

        // Records
        ["eac2"] = (reader, path, cancellation) => EacExporter.WriteFolder(reader, path, EacVersion.Eac2, cancellation),
        ["eac2010"] = (reader, path, cancellation) =>
            EacExporter.WriteFolder(reader, path, EacVersion.Eac2010, cancellation),
        ["json"] = OneFile(JsonExport.Write),

        // Tables
        ["atom-csv"] = AtomExport.Write,

        // Networks
        ["graphml"] = OneFile(
            (reader, stream, cancellation) =>
                NetworkFiles.Export(reader, stream, files => files.GraphMl(), cancellation)
        ),
        ["gexf"] = OneFile(
            (reader, stream, cancellation) => NetworkFiles.Export(reader, stream, files => files.Gexf(), cancellation)
        ),
        ["neo4j-csv"] = Neo4jCsv.Write,
    };

    public static Command Create()
    {
        var format = new Option<string>("--format")
        {
            Description = "What to write",
            Required = true,
        }.AcceptOnlyFromAmong([.. Formats.Keys]);
        var output = new Option<string>("--out")
        {
            Description = "The file or folder to write; a file named *.gz is compressed",
            HelpName = "PATH",
            Required = true,
        };
        var includePrivate = new Option<bool>("--include-private") { Description = "Also write private records" };
        var command = new Command("export", "Write the public records or their graph")
        {
            format,
            output,
            includePrivate,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var store = Cli.OpenExistingStore(parsed);
                using var reader = store.Read(parsed.GetValue(includePrivate));
                var path = parsed.GetRequiredValue(output) is { Length: > 0 } given
                    ? Path.GetFullPath(given)
                    : throw Cli.Failure("Name a file or folder with --out.");
                StoreFiles.Refuse(path);
                Formats[parsed.GetRequiredValue(format)](reader, path, cancellation);
                await parsed.InvocationConfiguration.Error.WriteLineAsync(
                    FormattableString.Invariant($"Wrote {path}, as of journal position {reader.Head}.")
                );
                return Cli.Done;
            }
        );
        return command;
    }

    /// <summary>For a format of one file. An earlier file is replaced only by a complete one.</summary>
    private static Exporter OneFile(Action<StoreReader, Stream, CancellationToken> write) =>
        (reader, path, cancellation) =>
        {
            if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            {
                throw Cli.Failure($"{path} is a folder, and this format is one file. Name a file with --out.");
            }

            // Devices, pipes and links are written in place: moving a file there would replace them.
            var inPlace = new FileInfo(path) is { Exists: true } old && (old.Length == 0 || old.LinkTarget is not null);
            var partial = inPlace ? path : $"{path}.{Guid.NewGuid():N}.part";
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                using (var file = StoreFiles.CreateOther(partial))
                using (
                    Stream stream = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                        ? new GZipStream(file, CompressionLevel.Optimal)
                        : file
                )
                {
                    write(reader, stream, cancellation);
                }

                if (!inPlace)
                {
                    File.Move(partial, path, overwrite: true);
                }
            }
            catch when (!inPlace && File.Exists(partial))
            {
                File.Delete(partial);
                throw;
            }
        };

    private static Exporter Rdf(RdfFormat format) =>
        OneFile(
            (reader, stream, cancellation) =>
            {
                var graph = new RdfView(reader);
                RdfWriter.Write(stream, format, graph.All(), graph.Iris.Prefixes, cancellation);
            }
        );
}
