using Isaar.Graph.Common;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Importing;

/// <summary>
/// Every name and every role is a word of its own. The test keeps its own account of which records are meant to be private,
/// and so of which words the public may ever have seen.
/// </summary>
public sealed class PrivacyPropertyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task After_any_history_no_word_of_a_private_record_or_of_its_citations_is_public(int seed)
    {
        await using var site = await ImportSite.OpenAsync();
        var history = new History(site, new Random(seed));
        for (var round = 0; round < 3; round++)
        {
            for (var step = 0; step < 20; step++)
            {
                await history.StepAsync();
            }

            var answers = await site.PublicAnswersAsync();
            bool Shows(string answer, string word) => answer.Contains(word, StringComparison.OrdinalIgnoreCase);
            var leaks = answers.SelectMany(answer =>
                history.Secrets().Where(word => Shows(answer.Value, word)).Select(word => $"{word} in {answer.Key}")
            );
            Assert.NotEmpty(history.Secrets());
            Assert.Empty(leaks);
            Assert.All(history.PublicNames(), name => Assert.True(Shows(answers["/odata/Agents"], name), name));
        }
    }

    private sealed class Entity(string id, string name)
    {
        public string Id => id;

        /// <summary>The present name comes last.</summary>
        public List<string> Names { get; } = [name];

        public string Institution { get; set; } = "Test Archive";

        public bool IsPrivate { get; set; }

        public bool IsDeleted { get; set; }

        public Entity MergedInto { get; set; }

        public List<(Entity Target, Relation Relation)> Citations { get; } = [];

        public bool IsHidden => MergedInto?.IsHidden ?? IsPrivate;

        public bool IsCurrent => !IsDeleted && MergedInto is null;
    }

    private sealed class History(ImportSite site, Random random)
    {
        private readonly List<Entity> entities = [];
        private readonly HashSet<string> everPublic = [];
        private int words;

        private List<Entity> Current => entities.FindAll(entity => entity.IsCurrent);

        public IEnumerable<string> PublicNames() =>
            Current.Where(entity => !entity.IsPrivate).Select(entity => entity.Names[^1]);

        // A name that was once public lives on in keys, but a role must go as soon as either end is private.
        public IEnumerable<string> Secrets()
        {
            var roles = entities.SelectMany(entity =>
                entity
                    .Citations.Where(citation => entity.IsHidden || citation.Target.IsHidden)
                    .Select(citation => citation.Relation.Role)
            );
            return entities.SelectMany(entity => entity.Names).Except(everPublic).Concat(roles);
        }

        public async Task StepAsync()
        {
            var entity = Current.Count < 4 ? null : Any(Current);
            switch (entity is null ? 0 : random.Next(10))
            {
                case 0 or 1:
                    Create();
                    break;
                case 2 or 3 or 4:
                    entity.Names.Add(random.Next(3) == 0 ? Any(entities).Names[^1] : Word());
                    entity.Institution = Any(["Test Archive", "Test Archive", "Renamed Archive"]);
                    Import([entity], statesVisibility: false);
                    break;
                case 5:
                    entity.IsPrivate = true;
                    Import([entity], statesVisibility: true);
                    break;
                case 6:
                    await EditAsync(entity);
                    break;
                case 7:
                    await MergeAsync(entity, Any(Current));
                    break;
                case 8:
                    await site.SendAsync(HttpMethod.Delete, $"/api/records/{site.Key(entity.Id)}");
                    entity.IsDeleted = true;
                    break;
                default:
                    site.Store.Reindex();
                    break;
            }

            everPublic.UnionWith(entities.Where(each => !each.IsHidden).SelectMany(each => each.Names));
        }

        private T Any<T>(List<T> items) => items[random.Next(items.Count)];

        private string Word() => $"Zq{words++}x";

        // The citing record comes first, in a batch before the one that it cites.
        private void Create()
        {
            var citing = new Entity($"R{entities.Count}", Word());
            var name = entities.Count > 0 && random.Next(3) == 0 ? Any(Any(entities).Names) : Word();
            var cited = new Entity($"R{entities.Count + 1}", name) { IsPrivate = random.Next(4) > 0 };
            entities.AddRange([citing, cited]);
            foreach (var target in new[] { cited, Any(Current) }.Except([citing]))
            {
                var byName = target.Institution == citing.Institution && random.Next(3) > 0;
                var end = new RelatedEntity { Names = [target.Names[^1]], Identifiers = byName ? [] : [target.Id] };
                citing.Citations.Add((target, new() { Target = end, Role = Word() }));
            }

            Import([citing, cited], statesVisibility: true);
        }

        private void Import(Entity[] batch, bool statesVisibility)
        {
            var records = batch.Select(entity =>
                Build.Record(entity.Id, [.. entity.Citations.Select(citation => citation.Relation)]) with
                {
                    AuthorizedNames = [new() { Text = entity.Names[^1] }],
                    Institutions = [new(entity.Institution, "XX-1")],
                    History = [Prose.FromText(Word())],
                    Visibility = statesVisibility && entity.IsPrivate ? Visibility.Private : Visibility.Public,
                }
            );
            var importer = new Importer(site.Store, new Limits { ImportBatch = 1 }, new() { Overwrite = true });
            Assert.Equal(0, importer.Import(records).Refused);
        }

        private Task EditAsync(Entity entity)
        {
            entity.Names.Add(Word());
            entity.IsPrivate = random.Next(3) > 0;
            return site.EditAsync(entity.Id, record =>
                record with
                {
                    AuthorizedNames = [new() { Text = entity.Names[^1] }],
                    Visibility = entity.IsPrivate ? Visibility.Private : Visibility.Public,
                }
            );
        }

        private async Task MergeAsync(Entity survivor, Entity duplicate)
        {
            if (survivor != duplicate && survivor.IsPrivate == duplicate.IsPrivate)
            {
                var pair = new { Survivor = site.Key(survivor.Id), Duplicate = site.Key(duplicate.Id) };
                await site.SendAsync(HttpMethod.Post, "/api/merges", pair);
                duplicate.MergedInto = survivor;
            }
        }
    }
}
