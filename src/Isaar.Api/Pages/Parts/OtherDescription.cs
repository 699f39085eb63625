using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Api.Pages.Parts;

/// <summary>Another institution's record of the same entity, and what it says that this one does not.</summary>
/// <param name="Differences">ISAAR element numbers, each with the other record's words.</param>
internal sealed record OtherDescription(Node Node, IReadOnlyList<(string Element, string Text)> Differences)
{
    private const int MostValues = 5;

    public static IEnumerable<OtherDescription> Of(StoreReader reader, Node node) =>
        reader
            .GroupOf(node.Key)
            .Select(key => reader.Node(key)!)
            .Select(other => new OtherDescription(other, [.. Compare(reader, node, other)]));

    private static IEnumerable<(string Element, string Text)> Compare(StoreReader reader, Node node, Node other)
    {
        var here = reader.Record(node.Key)!;
        var there = reader.Record(other.Key)!;
        if (other.Dates is not null && other.Period != node.Period)
        {
            yield return ("5.2.1", other.Dates);
        }

        (string Element, Func<AuthorityRecord, IEnumerable<string?>> Values)[] elements =
        [
            ("5.1.5", record => record.AllNames.Select(name => name.Text)),
            ("5.2.3", record => Terms(record.Places)),
            ("5.2.5", record => Terms(record.Functions.Concat(record.Occupations))),
            ("5.3", record => record.Relations.Select(relation => relation.Target.Names.ElementAtOrDefault(0))),
            ("6", record => record.Resources.Select(resource => resource.Title)),
        ];
        foreach (var (element, values) in elements)
        {
            var known = values(here).OfType<string>().Append(other.Name).Select(Folding.Fold);
            if (values(there).OfType<string>().ExceptBy(known, Folding.Fold).ToList() is [_, ..] added)
            {
                yield return (
                    element,
                    string.Join("; ", added.Take(MostValues)) + (added.Count > MostValues ? "; …" : "")
                );
            }
        }
    }

    private static IEnumerable<string> Terms(IEnumerable<Descriptor> descriptors) =>
        descriptors.SelectMany(descriptor => descriptor.Terms).Select(term => term.Text);
}
