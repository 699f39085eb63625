using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Api.Oai;

internal sealed record OaiSet(string Spec, string Name)
{
    public bool IsWithin(string spec) => Spec == spec || Spec.StartsWith(spec + ":", StringComparison.Ordinal);
}

/// <summary>The sets: one for each type of entity, and one for each institution.</summary>
internal sealed class OaiSets(StoreReader reader)
{
    private readonly Dictionary<string, OaiSet> institutions = [];

    /// <summary>An institution is listed only while it has a public record.</summary>
    public IEnumerable<OaiSet> All() =>
        reader
            .PublishingInstitutions()
            .Select(OfInstitution)
            .Concat(Enum.GetValues<EntityType>().Select(OfType))
            .Concat([new("type", "By type of entity"), new("institution", "By institution")])
            .DistinctBy(set => set.Spec)
            .OrderBy(set => set.Spec, StringComparer.Ordinal);

    public OaiSet[] Of(EntityType? type, string? institution) =>
        [OfType(type ?? EntityType.Other), .. institution is null ? [] : (OaiSet[])[OfInstitution(institution)]];

    /// <summary>When a record that is not in this set, or in the repository if the set is null, last left it. Null if it was never there in public.</summary>
    public DateTimeOffset? Left(string key, string? set)
    {
        DateTimeOffset? replaced = null;
        foreach (var version in reader.PublicationHistory(key))
        {
            if (
                version.IsPublic
                && (set is null || Of(version.EntityType, version.Institution).Any(own => own.IsWithin(set)))
            )
            {
                return replaced;
            }

            replaced = version.At;
        }

        return null;
    }

    private static OaiSet OfType(EntityType type) =>
        new(
            $"type:{type.Spelled()}",
            type switch
            {
                EntityType.CorporateBody => "Corporate bodies",
                EntityType.Person => "Persons",
                EntityType.Family => "Families",
                _ => "Other entities",
            }
        );

    private OaiSet OfInstitution(string name)
    {
        if (!institutions.TryGetValue(name, out var set))
        {
            set = new($"institution:{Keys.Mint(name, Folding.Fold(name))}", name);
            institutions[name] = set;
        }

        return set;
    }
}
