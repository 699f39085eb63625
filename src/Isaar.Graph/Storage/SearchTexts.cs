using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>The texts by which a node is found.</summary>
internal static class SearchTexts
{
    public static IEnumerable<string> Names(Node node, AuthorityRecord? record) =>
        (record?.AllNames ?? []).Select(name => name.Text).Prepend(node.Name);

    public static IEnumerable<Identifier> Identifiers(Node node, AuthorityRecord? record, FindingAid? aid)
    {
        IEnumerable<string?> untyped =
        [
            node.RecordId,
            .. aid?.Identifiers ?? [],
            .. (record?.SameAs ?? []).Select(link => link.Url),
        ];
        return
        [
            .. untyped.OfType<string>().Select(value => new Identifier(value)),
            .. record?.Identifiers ?? [],
            .. record?.OtherRecordIds ?? [],
        ];
    }

    /// <summary>Relations and resources are left out: they name other records, which may be private.</summary>
    public static IEnumerable<string> Descriptions(AuthorityRecord? record)
    {
        if (record is null)
        {
            return [];
        }

        Prose?[] prose =
        [
            .. record.History,
            .. record.StructureOrGenealogy,
            .. record.GeneralContext,
            record.DatesNote,
        ];
        Descriptor[] descriptors =
        [
            .. record.Places,
            .. record.LegalStatuses,
            .. record.Functions,
            .. record.Occupations,
            .. record.Mandates,
            .. record.LocalDescriptions,
        ];
        return prose.Select(each => each?.Text).Concat(descriptors.SelectMany(TextsOf)).OfType<string>();
    }

    private static IEnumerable<string?> TextsOf(Descriptor descriptor) =>
        descriptor
            .Terms.Concat(descriptor.Places)
            .Select(term => term.Text)
            .Concat(descriptor.Citations.Select(citation => citation.Text))
            .Append(descriptor.Note?.Text);
}
