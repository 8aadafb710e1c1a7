mod factors;
mod resultants;
mod roots;
mod systems;
