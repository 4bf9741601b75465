from tests.promises import surface


def test_no_public_name_leaves_and_none_arrives_unrecorded():
    present, recorded = surface.present(), surface.recorded()
    assert sorted(recorded - present) == [], "Users rely on these. Put them back."
    assert sorted(present - recorded) == [], "Promise these: python -m tests.promises.surface"
