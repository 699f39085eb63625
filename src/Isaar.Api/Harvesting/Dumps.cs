using System.IO.Compression;
using System.Security.Cryptography;
using Isaar.Graph.Editing;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql.Writers;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.Harvesting;

/// <summary>The whole public graph as gzipped files, each made once for a state of the store. A file's name holds its state and its checksum.</summary>
internal sealed class Dumps(Store store, IHostApplicationLifetime lifetime) : IDisposable
{
    /// <summary>What RiC-O's hierarchy adds to the graph, for those who load it into a store that infers nothing.</summary>
    public const string Entailed = "entailed.nt.gz";

    public static readonly IReadOnlyDictionary<string, RdfFormat> Files = new Dictionary<string, RdfFormat>
    {
        ["all.nt.gz"] = RdfFormat.NTriples,
        ["all.ttl.gz"] = RdfFormat.Turtle,
        [Entailed] = RdfFormat.NTriples,
    };

    private readonly string folder = Path.Combine(store.Folder, StoreFiles.Dumps);
    private readonly SemaphoreSlim making = new(1);

    /// <summary>The name under which a file is served as RDF.</summary>
    public static string Unpacked(string name) => Path.GetFileNameWithoutExtension(name);

    /// <summary>As a file to keep.</summary>
    public async Task<IResult> ServeAsync(HttpContext context, string name)
    {
        var dump = await BeginAnswerAsync(context, name);
        return Gzipped(context, dump, "application/gzip", name);
    }

    /// <summary>Under the media type of its syntax, for a client that opens it by its address. One that takes no gzip gets it unpacked.</summary>
    public async Task<IResult> ServeAsRdfAsync(HttpContext context, string name)
    {
        var dump = await BeginAnswerAsync(context, name);
        var mediaType = RdfWriter.MediaType(Files[name]) + "; charset=utf-8";
        context.Response.Headers.Append("Vary", "Accept-Encoding");
        if (AcceptsGzip(context.Request))
        {
            context.Response.Headers.ContentEncoding = "gzip";
            return Gzipped(context, dump, mediaType, null);
        }

        var tag = new EntityTagHeaderValue($"\"{dump.Checksum}\"", isWeak: true);
        return Results.Stream(new GZipStream(dump.File, CompressionMode.Decompress), mediaType, entityTag: tag);
    }

    /// <summary>A line that <c>sha256sum --check</c> reads.</summary>
    public async Task<IResult> ChecksumAsync(string name, CancellationToken cancellation)
    {
        var dump = await OpenAsync(name, cancellation);
        await dump.File.DisposeAsync();
        return Results.Text($"{dump.Checksum}  {name}\n");
    }

    public void Dispose() => making.Dispose();

    private static bool AcceptsGzip(HttpRequest request) =>
        request
            .GetTypedHeaders()
            .AcceptEncoding.Any(coding =>
                coding.Quality != 0 && coding.Value.Equals("gzip", StringComparison.OrdinalIgnoreCase)
            );

    private static IResult Gzipped(HttpContext context, Dump dump, string mediaType, string? fileName)
    {
        var digest = Convert.ToBase64String(Convert.FromHexString(dump.Checksum));
        context.Response.Headers["Repr-Digest"] = $"sha-256=:{digest}:";
        var tag = new EntityTagHeaderValue($"\"{dump.Checksum}\"");
        return Results.File(dump.File, mediaType, fileName, entityTag: tag, enableRangeProcessing: true);
    }

    private static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Another process has it open; the next dump tries again.
        }
    }

    private async Task<Dump> BeginAnswerAsync(HttpContext context, string name)
    {
        var dump = await OpenAsync(name, context.RequestAborted);
        context.Response.RegisterForDispose(dump.File);
        var headers = context.Response.Headers;
        headers.CacheControl = "no-cache";
        headers.Link = $"<../changes?cursor={dump.Cursor}>; rel=\"next\"";
        using var reader = store.Read();
        headers["Isaar-Position"] = VersionTags.OfPosition(reader, dump.Cursor.Position);
        return dump;
    }

    private async Task<Dump> OpenAsync(string name, CancellationToken cancellation)
    {
        if (Open(name, make: false) is { } ready)
        {
            return ready;
        }

        await making.WaitAsync(cancellation);
        try
        {
            return await Task.Run(() => Open(name, make: true)!, CancellationToken.None);
        }
        finally
        {
            making.Release();
        }
    }

    private Dump? Open(string name, bool make)
    {
        using var reader = store.Read();
        var graph = new RdfView(reader);
        var cursor = ChangeCursor.After(graph, reader.Head);
        foreach (var file in Directory.CreateDirectory(folder).EnumerateFiles($"{cursor}_*_{name}"))
        {
            try
            {
                return new(
                    file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete),
                    file.Name.Split('_')[^2],
                    cursor
                );
            }
            catch (FileNotFoundException)
            {
                // A newer dump has just replaced it.
            }
        }

        return make ? Make(graph, cursor, name) : null;
    }

    // It goes on when its client leaves, or a client that gives up early would never get a large dump.
    private Dump Make(RdfView graph, ChangeCursor cursor, string name)
    {
        foreach (
            var old in Directory
                .GetFiles(folder)
                .Where(path =>
                    path.EndsWith(".part", StringComparison.Ordinal)
                        ? File.GetLastWriteTimeUtc(path) < TimeProvider.System.GetUtcNow().AddHours(-1)
                        : !Path.GetFileName(path).StartsWith($"{cursor}_", StringComparison.Ordinal)
                )
        )
        {
            TryDelete(old);
        }

        var partial = Path.Combine(folder, $"{Guid.NewGuid():N}.part");
        var file = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete);
        try
        {
            using (
                var gzip = new GZipStream(file, new ZLibCompressionOptions { CompressionLevel = 4 }, leaveOpen: true)
            )
            {
                var triples = name == Entailed ? graph.Entailed(lifetime.ApplicationStopping) : graph.All();
                RdfWriter.Write(gzip, Files[name], triples, graph.Iris.Prefixes, lifetime.ApplicationStopping);

                // Without any write there would be no gzip header.
                gzip.Write(triples.Any() ? [] : "\n"u8);
            }

            file.Flush(flushToDisk: true);
            file.Position = 0;
            var checksum = Convert.ToHexStringLower(SHA256.HashData(file));
            file.Position = 0;
            File.Move(partial, Path.Combine(folder, $"{cursor}_{checksum}_{name}"), overwrite: true);
            return new(file, checksum, cursor);
        }
        catch
        {
            TryDelete(partial);
            file.Dispose();
            throw;
        }
    }

    private sealed record Dump(FileStream File, string Checksum, ChangeCursor Cursor);
}
