using Isaar.Api.Pages.Keep;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Demo;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Pages;

public sealed class RecordFormTests
{
    [Fact]
    public void A_form_gives_back_the_record_it_was_made_from() =>
        Assert.All(DemoRecords.All, record => Assert.Equal(record, FormValues.Of(record).ToRecord("en")));

    [Fact]
    public void Every_element_has_help_in_every_language() =>
        Assert.All(Texts.All, texts =>
            Assert.Empty(FormLayout.FieldsOf(null).Select(field => $"help.{field}").Except(texts.Keys))
        );

    [Theory]
    [InlineData("", "A *small* **firm**.", "A small firm.", "Emphasis small|Strong firm")]
    [InlineData(
        "",
        "See [the *act*](https://example.org/a_(b)).",
        "See the act.",
        "Link the act https://example.org/a_(b)|Emphasis act"
    )]
    [InlineData("", "Anna (*1850), Berta (*1852), 2 * 3 * 4", "Anna (*1850), Berta (*1852), 2 * 3 * 4", "")]
    [InlineData("", "[x](javascript:alert(1))", "[x](javascript:alert(1))", "")]
    [InlineData("As *printed*.", "As *printed*, *now*.", "As *printed*, now.", "Emphasis now")]
    public void Newly_typed_signs_become_links_and_emphasis(string stored, string typed, string text, string marks)
    {
        var form = FormValues.Of(new AuthorityRecord { DatesNote = Prose.FromText(stored) });
        form["datesNote"].Text = typed;

        var block = Assert.Single(form.ToRecord("en").DatesNote.Blocks);

        Assert.Equal(text, block.Text);
        Assert.Equal(
            marks,
            string.Join(
                '|',
                block.Marks.Select(mark => $"{mark.Style} {text.Substring(mark.Start, mark.Length)} {mark.Url}".Trim())
            )
        );
    }

    [Fact]
    public void The_category_follows_a_new_kind_and_a_picked_target_sheds_the_old_identifiers()
    {
        var form = FormValues.Of(Record("A", To("B")));
        form.At("record.relations.0.kind").Text = "succession:incoming";
        form.At("record.relations.0.target.key").Text = "picked";

        var relation = form.ToRecord("en").Relations[0];

        Assert.Equal(
            (RelationCategory.Temporal, new RelatedEntity { Key = "picked" }),
            (relation.Category, relation.Target)
        );
    }

    [Theory]
    [InlineData("marriage:unstated", "corporateBody", "person", false)]
    [InlineData("marriage:unstated", "person", "person", true)]
    [InlineData("employment:incoming", "person", "corporateBody", true)]
    [InlineData("employment:outgoing", "person", "corporateBody", false)]
    [InlineData("subordination:incoming", "corporateBody", "", true)]
    public void Relation_choices_fit_the_two_types(string choice, string own, string other, bool fits) =>
        Assert.Equal(
            fits,
            RelationChoices
                .With("")
                .Single(each => each.Value == choice)
                .Fits(Spelling.Parse<EntityType>(own), Spelling.Parse<EntityType>(other))
        );
}
