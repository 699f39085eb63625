namespace Isaar.Sparql.Index;

/// <summary>A new index file. It replaces the one at the path only once it is whole, and is removed if it never is.</summary>
internal sealed class IndexWriter : IDisposable
{
    private readonly string path;
    private readonly FileStream stream;

    public IndexWriter(string path)
    {
        this.path = path;
        stream = IndexFolder.CreateTemporary(path);
        Output = new(stream);
    }

    public BlockWriter Output { get; }

    /// <summary>For the hashes of its terms. It differs for each file.</summary>
    public long Seed { get; } = Random.Shared.NextInt64();

    public IndexFile Publish(IndexFooter footer, string stamp)
    {
        footer.Format = IndexFooter.CurrentFormat;
        footer.Seed = Seed;

        // No flush to disk: the checksums expose a file that a power cut tore, and it is then rebuilt.
        Output.Finish(footer, stamp);
        var file = IndexFile.Map(stream, path) ?? throw new IndexDamagedException();
        IndexFolder.TryReplace(stream.Name, path);
        return file;
    }

    public void Dispose()
    {
        stream.Dispose();
        IndexFolder.TryDelete(stream.Name);
    }
}
