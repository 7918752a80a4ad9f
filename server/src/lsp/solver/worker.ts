import { serveTasks } from "../../host/port";
import { TASKS } from "./tasks";

serveTasks(TASKS);
