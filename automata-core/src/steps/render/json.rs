//! Steps as JSON.

use serde_json::{Value, json};

use crate::steps::{Block, Cell, PictureEdge, PictureState, Stage, Step};

pub(super) fn document(title: &str, stages: &[Stage]) -> String {
    let step = |step: &Step| json!({"title": step.title.to_string(), "blocks": Value::from_iter(step.blocks.iter().map(block))});
    let stage = |stage: &Stage| json!({"title": stage.title, "why": stage.why.to_string(), "steps": Value::from_iter(stage.steps.iter().map(step))});
    format!("{:#}\n", json!({"title": title, "stages": Value::from_iter(stages.iter().map(stage))}))
}

fn block(block: &Block) -> Value {
    match block {
        Block::Text(text) => json!({"type": "text", "text": text.to_string()}),
        Block::Table(table) => {
            let row = |row: &Vec<Cell>| Value::from_iter(row.iter().map(|cell| cell.text.to_string()));
            let places = table.rows.iter().enumerate().flat_map(|(row, cells)| {
                cells.iter().enumerate().filter(|(_, cell)| cell.changed).map(move |(column, _)| json!([row, column]))
            });
            json!({
                "type": "table",
                "header": Value::from_iter(table.header.iter().map(ToString::to_string)),
                "rows": Value::from_iter(table.rows.iter().map(row)),
                "changed": Value::from_iter(places),
            })
        }
        Block::Picture(picture) => {
            let state = |state: &PictureState| json!({"name": state.name, "start": state.start, "accepting": state.accepting, "changed": state.changed});
            let edge = |edge: &PictureEdge| json!({"from": edge.from, "label": edge.label.to_string(), "to": edge.to, "changed": edge.changed});
            json!({
                "type": "picture",
                "states": Value::from_iter(picture.states.iter().map(state)),
                "edges": Value::from_iter(picture.sound_edges().map(edge)),
            })
        }
    }
}
