using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Where versions are written: a <see cref="Store"/> commits each call, and a <see cref="WriteTransaction"/> gathers them.</summary>
internal interface IStoreWriter
{
    TimeProvider Time { get; }

    /// <summary>Decides what to write while no one else can write, from a reader that includes private records. No versions make no entry.</summary>
    /// <exception cref="StaleWriteException">A version does not follow the stored one.</exception>
    ChangeSet Write(Func<StoreReader, IReadOnlyList<RecordVersion>> decide, CancellationToken cancellation = default);

    /// <summary>
    /// The quick way for a store's first records, in which each record is linked once. False, with nothing done, if the
    /// store has records or commits entry by entry.
    /// </summary>
    /// <param name="decide">Gives first versions, each key once. Its reader does not show them yet.</param>
    bool TryFill(
        Func<StoreReader, IEnumerable<IReadOnlyList<RecordVersion>>> decide,
        Limits limits,
        IGraphObserver observer,
        CancellationToken cancellation
    );
}
