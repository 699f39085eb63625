using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Exporting;

/// <summary>A record as it leaves the store: links that hold only here, by a key or through a merge or renaming, name their target's identifier.</summary>
internal static class PortableRecords
{
    public static AuthorityRecord? Record(StoreReader reader, string key)
    {
        if (reader.Record(key) is not { } record)
        {
            return null;
        }

        var targets = reader.Targets(key);
        return record with
        {
            Relations =
            [
                .. record.Relations.Select(
                    (relation, i) => relation with { Target = Cite(reader, relation.Target, targets[i]) }
                ),
            ],
        };
    }

    private static RelatedEntity Cite(StoreReader reader, RelatedEntity cited, string key)
    {
        if (reader.Node(key) is not { Described: true, RecordId: { } id } node || cited.Identifiers.Contains(id))
        {
            return cited;
        }

        var reached =
            cited.Key is null
            && reader.Record(key) is { } target
            && (
                cited.Identifiers.Count == 0
                    ? target
                        .AuthorizedNames.Select(name => Text.Folding.Fold(name.Text))
                        .Intersect(cited.Names.Select(Text.Folding.Fold))
                        .Any()
                    : target
                        .OtherRecordIds.Concat(target.Identifiers)
                        .Select(other => other.Value)
                        .Concat(target.SameAs.Select(link => link.Url))
                        .Append(id)
                        .OfType<string>()
                        .Select(Linking.Claims.Normal)
                        .Intersect(cited.Identifiers.Select(Linking.Claims.Normal))
                        .Any()
            );
        return reached
            ? cited
            : cited with
            {
                Identifiers = [id, .. cited.Identifiers],
                Names = cited.Names.Count > 0 ? cited.Names : [node.Name],
            };
    }
}
