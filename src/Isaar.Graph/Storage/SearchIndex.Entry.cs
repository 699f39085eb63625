using System.Globalization;
using System.Text;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Storage;

internal sealed partial class SearchIndex
{
    /// <summary>What the search tables hold of one public node.</summary>
    /// <param name="Rank">Lower is better: agents, then the described, then the short names.</param>
    /// <param name="Facets">A line for each value, after the digit of its <see cref="Facet"/>.</param>
    /// <param name="SortText">The name without the words that do not count in sorting.</param>
    public sealed record Entry(
        string Key,
        NodeKind Kind,
        int Rank,
        string Facets,
        string SortText,
        SearchYears? Years,
        Utf8Text Tokens,
        IReadOnlyList<string> NameWords
    )
    {
        private const int ScratchLength = 8192;

        [ThreadStatic]
        private static StringBuilder? scratch;

        public static Entry Of(Node node, RecordVersion? version)
        {
            var record = version?.Record;
            var facets = FacetsOf(node, record)
                .Select(facet => (facet.Facet, facet.Value, Tag: SearchTokens.Tag(facet.Facet.Spelled(), facet.Value)))
                .DistinctBy(facet => facet.Tag)
                .ToList();
            var sortText = record?.DisplayName?.SortText ?? node.Name;
            var tokens = scratch?.Clear() ?? new(ScratchLength);
            var nameWords = AppendNames(tokens, node, version);
            foreach (var prose in SearchTexts.Descriptions(record).Append(node.Dates).OfType<string>())
            {
                SearchTokens.Append(tokens, SearchTokens.Prose, prose).Append(SearchTokens.Gap);
            }

            var kind = SearchTokens.Tag("kind", node.Kind.Spelled());
            var initial = SearchTokens.Initial(node.Kind, Collation.Initial(Collation.SortKey(sortText)));
            tokens.AppendJoin(' ', facets.Select(facet => facet.Tag).Append(kind).Append(initial));
            scratch = tokens.Length <= ScratchLength ? tokens : null;

            var rank =
                (node.Kind == NodeKind.Agent ? 0 : 32) + (node.Described ? 0 : 16) + Math.Min(node.Name.Length / 8, 15);
            var lines = facets.Select(facet => (char)('0' + (int)facet.Facet) + facet.Value.ReplaceLineEndings(" "));
            return new(
                node.Key,
                node.Kind,
                rank,
                string.Join('\n', lines),
                sortText,
                SearchYears.Of(node.Period),
                new(Encoding.UTF8.GetBytes(tokens.ToString())),
                nameWords
            );
        }

        /// <returns>The words of the names, among which typing errors are sought.</returns>
        private static List<string> AppendNames(StringBuilder tokens, Node node, RecordVersion? version)
        {
            List<string> nameWords = [];
            foreach (var name in SearchTexts.Names(node, version?.Record).Distinct())
            {
                var words = SearchTokens.Words(name);
                var respelled = SearchSpellings.Respelled(name, words);
                if (name == node.Name)
                {
                    Append(SearchTokens.ShownName, words);
                    respelled.ForEach(spelling => Append(SearchTokens.RespelledName, spelling));
                }

                AppendName(words, respelled);
            }

            foreach (var identifier in SearchTexts.Identifiers(node, version?.Record, version?.FindingAid).Distinct())
            {
                AppendName(SearchTokens.Words(identifier.Value), []);
                if (AuthorityId.Parse(identifier.Value, identifier.Scheme) is { } known)
                {
                    tokens.Append(SearchTokens.Identifier(known)).Append(' ');
                }
            }

            return nameWords;

            void AppendName(List<string> words, List<List<string>> respelled)
            {
                foreach (var spelling in respelled.Prepend(words))
                {
                    Append(SearchTokens.AnyName, spelling);
                    nameWords.AddRange(spelling);
                }

                tokens.AppendJoin(' ', SearchSpellings.WholeTokens(words, respelled)).Append(' ');
            }

            void Append(char mark, List<string> words)
            {
                foreach (var word in words)
                {
                    tokens.Append(mark).Append(word).Append(' ');
                }

                tokens.Append(SearchTokens.Gap);
            }
        }

        private static IEnumerable<(Facet Facet, string Value)> FacetsOf(Node node, AuthorityRecord? record)
        {
            return
            [
                .. Of(Facet.Type, [node.EntityType?.Spelled() ?? node.ResourceType]),
                .. Of(Facet.Period, Centuries(node.Period)),
                .. Of(Facet.Place, Terms(record?.Places)),
                .. Of(Facet.Function, Terms(record?.Functions.Concat(record.Occupations))),
                .. Of(Facet.Institution, [node.Institution]),
            ];

            static IEnumerable<string> Terms(IEnumerable<Descriptor>? descriptors) =>
                (descriptors ?? []).SelectMany(descriptor => descriptor.Terms).Select(term => term.Text);

            static IEnumerable<(Facet, string)> Of(Facet facet, IEnumerable<string?> values) =>
                values.Where(value => !string.IsNullOrWhiteSpace(value)).Select(value => (facet, value!));
        }

        private static IEnumerable<string> Centuries(Period? period)
        {
            if ((period?.StartYear ?? period?.EndYear) is not { } firstYear)
            {
                return [];
            }

            var first = (int)Math.Floor(firstYear / 100.0);
            var last = (int)Math.Floor((period!.EndYear ?? firstYear) / 100.0);
            return Enumerable
                .Range(first, Math.Clamp(last - first + 1, 1, 100))
                .Select(century =>
                    string.Create(CultureInfo.InvariantCulture, $"{century * 100:D4}/{(century * 100) + 99:D4}")
                );
        }
    }
}
