using System.Runtime.InteropServices;

namespace Isaar.Sparql.Index;

/// <summary>Keeps a build's unsorted triples in a scratch file beside the index, so that they take no memory until they are sorted.</summary>
internal sealed class TripleSpool(string path) : IDisposable
{
    public const int ChunkSize = 1 << 16;
    private readonly Lock gate = new();
    private FileStream? file;

    /// <summary>Takes <see cref="ChunkSize"/> triples, from any thread.</summary>
    public void Write(ReadOnlySpan<IdTriple> chunk)
    {
        lock (gate)
        {
            if (file is null)
            {
                // Without a name it goes with the process, even a killed one.
                file = IndexFolder.CreateTemporary(path);
                IndexFolder.TryDelete(file.Name);
            }

            file.Write(MemoryMarshal.AsBytes(chunk));
        }
    }

    /// <summary>Each chunk overwrites the one before.</summary>
    public IEnumerable<List<IdTriple>> Read()
    {
        if (file is null)
        {
            yield break;
        }

        List<IdTriple> chunk = [];
        CollectionsMarshal.SetCount(chunk, ChunkSize);
        for (file.Position = 0; file.Position < file.Length; )
        {
            file.ReadExactly(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(chunk)));
            yield return chunk;
        }
    }

    public void Dispose() => file?.Dispose();
}
