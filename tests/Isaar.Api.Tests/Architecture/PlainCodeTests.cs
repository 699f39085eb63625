using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Isaar.Api.Tests.Architecture;

public sealed class PlainCodeTests
{
    [Fact]
    public void The_source_has_one_step_to_a_statement() =>
        Assert.Empty(SourceCode.Nodes.Where(IsFolded).Select(node => $"{node.GetLocation().GetLineSpan()}"));

    [Theory]
    [InlineData("var x = a ? 1 : b ? 2 : 3;")]
    [InlineData("if ((x = Next()) > 0) { }")]
    [InlineData("Run(x ?? throw new Exception());")]
    public void A_folded_statement_would_be_found(string statement) =>
        Assert.Contains(SyntaxFactory.ParseStatement(statement).DescendantNodes(), IsFolded);

    private static bool IsFolded(SyntaxNode node) =>
        node switch
        {
            ConditionalExpressionSyntax choice => IsConditional(choice.WhenTrue) || IsConditional(choice.WhenFalse),

            // Filling a cache on first use is a step that every reader knows.
            AssignmentExpressionSyntax assignment => !assignment.IsKind(SyntaxKind.CoalesceAssignmentExpression)
                && !StandsAlone(assignment),
            ThrowExpressionSyntax => node.Ancestors()
                .TakeWhile(outer => outer is not (LambdaExpressionSyntax or StatementSyntax))
                .Any(outer => outer is ArgumentSyntax),
            _ => false,
        };

    private static bool IsConditional(ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax bracket
            ? IsConditional(bracket.Expression)
            : expression is ConditionalExpressionSyntax;

    private static bool StandsAlone(AssignmentExpressionSyntax assignment) =>
        assignment.Parent
            is ExpressionStatementSyntax
                or InitializerExpressionSyntax
                or ArrowExpressionClauseSyntax
                or LambdaExpressionSyntax
                or ForStatementSyntax
                or ConditionalAccessExpressionSyntax;
}
